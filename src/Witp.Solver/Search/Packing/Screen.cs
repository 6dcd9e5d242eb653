using System.Runtime.CompilerServices;

namespace Witp.Solver;

/// <summary>
/// A quick estimate of the cheapest route for each need of a block, at the limits' present pressures. Most pieces are on that
/// route already, and so are spared the full search. The inbound side is worked out once for all stores, and goes stale.
/// </summary>
internal sealed class Screen(Network network, Rules rules, Packing packing)
{
    private const int MostDeliveries = 8;

    // A gain below this share of a period's holding is more likely the table's age than a better route.
    private const double Staleness = 0.05;

    private static readonly Case Unit = new(1, 0, 0, 0, 0), Weight = new(0, 1, 0, 0, 0), Volume = new(0, 0, 1, 0, 0);

    private readonly int periods = network.Periods, products = network.Cases.Length;

    // By product: the cheapest way in for each period of leaving, and then the least of those.
    private readonly float[] inbound = new float[network.Needs.Length >= 2L * network.Periods * network.Cases.Length ? (network.Periods + 1) * network.Cases.Length : 0];
    private readonly (int Lag, int Period, double PerUnit, double PerWeight, double PerVolume)[] deliveries = new (int, int, double, double, double)[MostDeliveries];
    private int count;
    private double leastPerUnit;
    private long needsSinceRefresh;

    public void Expire() => needsSinceRefresh = long.MaxValue / 2;

    /// <summary>Prices the deliveries that can serve a block. False where the screen would cost more than it saves.</summary>
    public bool Open(int store, int due, int needs)
    {
        if (inbound.Length == 0 || needs < 6)
        {
            return false;
        }
        if ((needsSinceRefresh += needs) > 12L * inbound.Length)
        {
            Refresh();
        }
        (count, leastPerUnit) = (0, double.MaxValue);
        for (var lag = 0; lag <= network.LongestLag(due) && count < MostDeliveries; lag++)
        {
            if (network.Before(due, lag) is var period && packing.Trucks[store * periods + period] > 0)
            {
                deliveries[count++] = (lag, period, Outbound(Unit, store, period, lag), Outbound(Weight, store, period, lag), Outbound(Volume, store, period, lag));
                leastPerUnit = Math.Min(leastPerUnit, deliveries[count - 1].PerUnit);
            }
        }
        return true;
    }

    /// <summary>Whether a case of a need in the open block seems to have a cheaper route than the one it is on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool MayGain(in Need need, Route route)
    {
        ref readonly var item = ref network.Cases[need.Product];
        var row = inbound.AsSpan(need.Product * (periods + 1), periods + 1);
        double present = double.PositiveInfinity, least = double.PositiveInfinity;
        foreach (ref readonly var delivery in deliveries.AsSpan(0, count))
        {
            var holding = delivery.Lag * (double)need.Holding;
            if (holding + item.Units * leastPerUnit + row[periods] >= present)
            {
                break;
            }
            var outward = holding + item.Units * delivery.PerUnit + item.Weight * delivery.PerWeight + item.Volume * delivery.PerVolume;
            least = double.MinNative(least, outward + row[delivery.Period]);
            present = delivery.Lag == route.Lag ? outward + Inbound(item, route.Source, delivery.Period, route.Wait) : present;
        }
        return present > least + Staleness * item.WarehouseHolding + 1e-6 * Math.Abs(least);
    }

    private double Outbound(in Case item, int store, int period, int lag)
    {
        var tally = new PressureTally(packing.Limits);
        rules.Outbound(ref tally, item, store, period, lag);
        return tally.Sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Inbound(in Case item, int source, int period, int wait)
    {
        var tally = new PressureTally(packing.Limits);
        return rules.Source(ref tally, item, source, period, wait) + tally.Sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Refresh()
    {
        needsSinceRefresh = 0;
        for (var product = 0; product < products; product++)
        {
            ref readonly var item = ref network.Cases[product];
            var row = inbound.AsSpan(product * (periods + 1), periods + 1);
            row[periods] = float.MaxValue;
            for (var period = 0; period < periods; period++)
            {
                var least = double.PositiveInfinity;
                for (var lot = network.Supply.FirstLot(product); lot < network.Supply.FirstLot(product + 1) && network.Supply.Lots[lot].Period <= period; lot++)
                {
                    least = double.MinNative(least, Inbound(item, ~lot, period, 0));
                }
                foreach (var vendor in network.Scenario.VendorsOf(product))
                {
                    for (int wait = 0, tried = 0; wait <= network.LongestLag(period) && tried < MostDeliveries / 2; wait++)
                    {
                        if (packing.Trucks[rules.VendorWeight + vendor * periods + network.Before(period, wait)] > 0)
                        {
                            (least, tried) = (double.MinNative(least, Inbound(item, vendor, period, wait)), tried + 1);
                        }
                    }
                }
                (row[period], row[periods]) = ((float)least, float.MinNative(row[periods], (float)least));
            }
        }
    }

    private struct PressureTally(Limit[] limits) : ITally
    {
        public double Sum;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(int limit, double amount) => Sum += amount * double.MaxNative(0, limits[limit].Pressure);
    }
}
