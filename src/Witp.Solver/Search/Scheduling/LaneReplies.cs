namespace Witp.Solver;

/// <summary>The best trucks for one lane while the rest of a sketch stands still, with no block split between deliveries.</summary>
internal sealed class LaneReplies(Network network, Totals totals, Sketch sketch)
{
    private readonly int periods = network.Periods;
    private readonly LotSizing lotSizing = new(network.Periods, network.IsCyclic);
    private readonly float[] ages = new float[network.Periods * network.Vendors];
    private readonly double[] prices = new double[network.Periods];
    private readonly double[] fills = new double[network.Periods];
    private readonly int[] runs = new int[network.Periods];

    /// <summary>Takes note of the vendors' trucks; until then stores reply as if goods came in every period.</summary>
    public void ReadVendors() => sketch.Vendors.MarginalAges(ages);

    /// <param name="store">The store.</param>
    /// <param name="noise">How far each delivery's cost is shaken, either way.</param>
    /// <param name="dice">Shakes it.</param>
    /// <param name="trucks">Gets the reply.</param>
    /// <returns>False if no deliveries fit the store's space.</returns>
    public bool ForStore(int store, double noise, Dice dice, Span<int> trucks)
    {
        var lane = network.Scenario.OutboundLanes[store];
        var blocks = totals.Blocks.AsSpan(store * periods, periods);
        lotSizing.Clear();
        for (var period = 0; period < periods; period++)
        {
            prices[period] = sketch.Picking.Price(period, 1 + totals.Stores[store].Units / periods);
            fills[period] = blocks[period].Fill;
        }
        for (var period = 0; period < periods && blocks[period].Units == 0; period++)
        {
            lotSizing.AllowIdle(period + 1, 0);
        }
        for (var period = 0; period < periods; period++)
        {
            if (lane.IsOpen(period))
            {
                ExtendStoreRuns(store, period, noise * (2 * dice.Fraction() - 1));
            }
        }
        return Choose(trucks);
    }

    public bool ForVendor(int vendor, Span<int> trucks)
    {
        var lane = network.Scenario.InboundLanes[vendor];
        var firstOpen = network.FirstOpen(lane);
        lotSizing.Clear();
        for (var period = 0; period < periods; period++)
        {
            fills[period] = sketch.Vendors.Outflow(vendor, period).Fill;
        }

        // What leaves before the lane opens comes from another vendor.
        for (var period = 0; period < periods && (fills[period] <= 0 || (period < firstOpen && !network.IsCyclic)); period++)
        {
            lotSizing.AllowIdle(period + 1, 0);
        }
        for (var period = 0; period < periods; period++)
        {
            double fill = 0, holding = 0;
            for (var lag = 0; lane.IsOpen(period) && lag < LongestRun(period); lag++)
            {
                var outflow = sketch.Vendors.Outflow(vendor, (period + lag) % periods);
                (fill, holding) = (fill + outflow.Fill, holding + lag * outflow.Holding);
                lotSizing.Extend(period, holding + TrucksFor(fill) * lane.TruckCost(period));
            }
        }
        return Choose(trucks);
    }

    private static int TrucksFor(double fill) => (int)Math.Ceiling(fill - Lane.TruckTolerance);

    private int LongestRun(int period) => network.IsCyclic ? periods : periods - period;

    private void ExtendStoreRuns(int store, int period, double cost)
    {
        var lane = network.Scenario.OutboundLanes[store];
        var age = ages.AsSpan(period * network.Vendors, network.Vendors);
        double fill = 0, room = double.PositiveInfinity;
        for (int lag = 0, due = period; lag < LongestRun(period); lag++, due = due + 1 == periods ? 0 : due + 1)
        {
            var index = store * periods + due;
            ref readonly var block = ref totals.Blocks[index];
            room -= block.Volume;
            var dearerThanOwnTruck = lane.IsOpen(due) && lag * block.Holding > 2 * lane.TruckCost(due) + block.Units * prices[due] + 4 * totals.WarehouseHolding[index];
            if ((block.Volume > 0 && room < -Evaluator.Tolerance) || period < network.Supply.Release[index] || dearerThanOwnTruck)
            {
                return;
            }
            room = Math.Min(room, network.StoreRoom[index]);
            fill += block.Fill;
            cost += lag * block.Holding + block.Units * prices[period];
            foreach (ref readonly var share in totals.SharesOf(index))
            {
                cost += share.Holding * age[share.Vendor];
            }
            lotSizing.Extend(period, cost + TrucksFor(fill) * lane.TruckCost(period));
        }
    }

    private bool Choose(Span<int> trucks)
    {
        var cost = lotSizing.Solve(runs);
        for (var period = 0; period < periods; period++)
        {
            double fill = 0;
            for (var lag = 0; lag < runs[period]; lag++)
            {
                fill += fills[(period + lag) % periods];
            }
            trucks[period] = fill > 0 ? Math.Max(1, TrucksFor(fill * (1 + 1e-6))) : 0;
        }
        return double.IsFinite(cost);
    }
}
