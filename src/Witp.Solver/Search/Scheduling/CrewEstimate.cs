using System.Runtime.CompilerServices;

namespace Witp.Solver;

/// <summary>
/// About what one activity will cost once packing has moved some work to earlier periods. The steps of whole workers and the
/// limit of the permanent crew start soft and harden as the search cools.
/// </summary>
/// <param name="menu">The crews on offer.</param>
/// <param name="network">The needs.</param>
/// <param name="unitPrice">About what a unit of work costs.</param>
/// <param name="earlyCost">About what handling a unit one period earlier costs.</param>
internal sealed class CrewEstimate(CrewMenu menu, Network network, double unitPrice, double earlyCost)
{
    /// <summary>The most periods by which work is expected to move.</summary>
    public const int Reach = 6;

    private readonly int reach = Math.Min(Reach, network.Periods - 1);
    private readonly int worthwhileReach = (int)Math.Min(Math.Min(Reach, network.Periods - 1), unitPrice / Math.Max(earlyCost, 1e-12));
    private readonly double mostCapacity = menu.Model.MostCapacity;
    private CrewSteps steps = menu[0];
    private double steepness = 1, wall, jump, jumpWidth = 1, breachPrice;

    /// <summary>By period: filled in by the caller, and leveled by <see cref="Cost"/>.</summary>
    public double[] Loads { get; } = new double[network.Periods];

    public int Permanent
    {
        get => steps.Permanent;
        set => steps = menu[Math.Clamp(value, 0, menu.MostPermanent)];
    }

    public bool IsPaid => menu.IsPaid;

    /// <summary>The units in <see cref="Loads"/> that no crew can handle.</summary>
    public double Breach
    {
        get
        {
            double units = 0;
            foreach (var load in Loads)
            {
                units += load > mostCapacity ? load - mostCapacity : 0;
            }
            return units;
        }
    }

    /// <param name="progress">From 0 (soft) to 1 (hard).</param>
    /// <param name="caution">How many times dearer than expected it may be to move work.</param>
    /// <param name="breach">The price of a unit that no crew can handle.</param>
    public void Harden(double progress, double caution, double breach)
    {
        steepness = 1 + progress * progress * caution * earlyCost / Math.Max(unitPrice, 1e-12);
        wall = 0.05 * Math.Pow(40 * caution, progress) * unitPrice / menu.Model.UnitsPerWorker;

        // In the end, any work that the crew cannot take means another permanent worker.
        (jump, jumpWidth) = (progress * progress * menu.Model.PermanentCost, menu.Model.UnitsPerWorker * Math.Pow(0.01 / caution, progress));
        breachPrice = breach;
    }

    /// <param name="room">The units that can move; it is used up.</param>
    /// <param name="roomByLag">Whether it is indexed by period × <see cref="Reach"/> + lag − 1, not by the receiving period.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Cost(Span<double> room, bool roomByLag)
    {
        var cost = Level(IsPaid ? steps.Top : mostCapacity, reach, room, roomByLag);
        if (IsPaid)
        {
            cost += Permanent * menu.Model.PermanentCost + (steps.Costs.Length > 1 ? Level(steps.Capacities[0], worthwhileReach, room, roomByLag) : 0);
        }
        foreach (var load in Loads)
        {
            cost += PeriodCost(load);
        }
        return cost;
    }

    /// <summary>What a unit costs in a period, averaged over this many units either way.</summary>
    public double Price(int period, double span) => (PeriodCost(Loads[period] + span) - PeriodCost(Loads[period] - span)) / (2 * span);

    private double PeriodCost(double load)
    {
        var cost = load > mostCapacity ? (load - mostCapacity) * breachPrice : 0;
        if (!IsPaid || load <= steps.Capacities[0])
        {
            return cost;
        }
        var step = steps.Below(load);
        var excess = load - steps.Capacities[step];
        if (step == steps.Costs.Length - 1)
        {
            return cost + steps.Costs[step] + excess * (unitPrice * steepness + wall * excess) + (excess > 0.5 ? jump * excess / (excess + jumpWidth) : 0);
        }
        var worker = Math.Min(1, steepness * excess / (steps.Capacities[step + 1] - steps.Capacities[step]));
        return cost + steps.Costs[step] + worker * (steps.Costs[step + 1] - steps.Costs[step]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Level(double level, int lags, Span<double> room, bool roomByLag)
    {
        double periodsMoved = 0;
        var loads = Loads;
        for (var period = 0; period < loads.Length; period++)
        {
            for (var lag = 1; loads[period] > level && lag <= lags && network.Before(period, lag) is >= 0 and var earlier; lag++)
            {
                ref var movable = ref room[roomByLag ? period * Reach + lag - 1 : earlier];
                if (loads[earlier] < level && movable > 0)
                {
                    var moved = double.MinNative(loads[period] - level, double.MinNative(level - loads[earlier], movable));
                    (loads[period], loads[earlier], movable) = (loads[period] - moved, loads[earlier] + moved, movable - moved);
                    periodsMoved += moved * lag;
                }
            }
        }
        return periodsMoved * earlyCost;
    }
}
