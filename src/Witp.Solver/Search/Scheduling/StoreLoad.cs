using System.Runtime.CompilerServices;

namespace Witp.Solver;

/// <summary>A part of the block that is due in one period, leaving in another.</summary>
internal readonly record struct Segment(int Due, int Period, double Part);

/// <summary>One store's trucks, and how its blocks fill them when everything leaves as late as there is room.</summary>
internal sealed class StoreLoad(Network network, Totals totals)
{
    private const double Slack = 1e-9;

    private readonly int periods = network.Periods;
    private readonly Segment[] segments = new Segment[2 * network.Periods];
    private int count;

    public int[] Trucks { get; } = new int[network.Periods];

    /// <summary>By period: the units that leave.</summary>
    public double[] Units { get; } = new double[network.Periods];

    /// <summary>By period: the units for which the trucks still have room.</summary>
    public double[] Spare { get; } = new double[network.Periods];

    public ReadOnlySpan<Segment> Segments => segments.AsSpan(0, count);

    /// <summary>Trucks and holding.</summary>
    public double Cost { get; private set; }

    /// <summary>Units that overfill the store, or leave before the warehouse can have them.</summary>
    public double Breach { get; private set; }

    /// <summary>Loads <see cref="Trucks"/>, and drops those that stay empty. False if they cannot carry the store's needs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Fill(int store)
    {
        var blocks = totals.Blocks.AsSpan(store * periods, periods);
        var room = network.StoreRoom.AsSpan(store * periods, periods);
        var release = network.Supply.Release.AsSpan(store * periods, periods);
        var lane = network.Scenario.OutboundLanes[store];
        var whole = totals.Stores[store];
        var period = network.IsCyclic ? LastBeforeEmptyPool(blocks) : periods - 1;

        // Walking back in time, blocks wait in a pool until trucks take them; the pool is the store's stock.
        int due = period, waiting = 0;
        double left = 1, poolHolding = 0, poolVolume = 0, cost = 0, breach = 0;
        count = 0;
        for (var step = 0; step < periods; step++, period = Previous(period))
        {
            cost += poolHolding;
            breach += poolVolume > room[period] + Slack && poolVolume > 0 ? (poolVolume - Math.Max(0, room[period])) * whole.Units / whole.Volume + whole.Units / periods : 0;
            (poolHolding, poolVolume) = (poolHolding + blocks[period].Holding, poolVolume + blocks[period].Volume);
            waiting++;
            Units[period] = Spare[period] = 0;
            if (Trucks[period] == 0)
            {
                continue;
            }
            double free = Trucks[period], units = 0;
            while (waiting > 0 && free > Slack)
            {
                ref readonly var block = ref blocks[due];
                var fits = block.Fill * left <= free + Slack;
                var part = fits ? left : free / block.Fill;
                if (block.Units > 0)
                {
                    segments[count++] = new Segment(due, period, part);
                    (free, units) = (free - part * block.Fill, units + part * block.Units);
                    (poolHolding, poolVolume) = (poolHolding - part * block.Holding, poolVolume - part * block.Volume);
                    breach += period < release[due] ? part * block.Units + whole.Units / periods : 0;
                }
                (left, due, waiting) = fits ? (1, Previous(due), waiting - 1) : (left - part, due, waiting);
            }
            var unused = Math.Min((int)(free + Slack), Trucks[period] - (units > 0 ? 1 : 0));
            Trucks[period] -= unused;
            (Units[period], Spare[period]) = (units, whole.Fill > 0 ? (free - unused) * whole.Units / whole.Fill : 0);
            cost += Trucks[period] * lane.TruckCost(period) - (waiting > 0 ? poolHolding * (1 - totals.StoreCheapness) / 2 : 0);
            (poolHolding, poolVolume) = waiting > 0 ? (poolHolding, poolVolume) : (0, 0);
        }
        (Cost, Breach) = (cost, breach);
        for (; waiting > 0 && blocks[due].Units == 0; waiting--)
        {
            due = Previous(due);
        }
        return waiting == 0;
    }

    private int Previous(int period) => period == 0 ? periods - 1 : period - 1;

    // The pool is empty after the period in which trucks are furthest ahead of the blocks.
    private int LastBeforeEmptyPool(ReadOnlySpan<Bulk> blocks)
    {
        double behind = 0, least = double.MaxValue;
        var emptiest = 0;
        for (var period = periods - 1; period >= 0; period--)
        {
            behind += blocks[period].Fill - Trucks[period];
            (least, emptiest) = Trucks[period] > 0 && behind < least ? (behind, period) : (least, emptiest);
        }
        return Previous(emptiest);
    }
}
