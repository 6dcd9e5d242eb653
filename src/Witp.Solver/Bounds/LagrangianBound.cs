namespace Witp.Solver;

/// <summary>
/// A lower bound that improves round by round; docs/solver.md has the argument. Labor, truck room and the warehouse's supply
/// get prices, and each case's holding cost is split between its store's lane and its vendor's. The lanes then separate,
/// and the sum of their best costs is a bound whatever the prices and the split.
/// </summary>
internal sealed class LagrangianBound
{
    // The most that single precision can add to the lanes' costs, as a share; it is taken off the bound.
    private const double Rounding = (HoldingSplit.LongestGroup + 16) * 6e-8;

    private const double SplitStep = 0.3, PutawayStep = 0.3, PickingStep = 1, TruckStep = 0.5, LotStep = 2;

    // Steps shrink as a power of the rounds, once there have been a few.
    private const double Decay = 10, Power = 0.8;
    private const double FirstSplit = 0.7;

    private readonly Problem problem;
    private readonly Network network;
    private readonly int periods;
    private readonly LaneRelaxation[] stores, vendors;
    private readonly LaborRelaxation putaway, picking;
    private readonly Alternatives alternatives;
    private readonly LotSizing lotSizing;
    private readonly double[] volumes, workloadPrices, putawayPrices, pickingPrices;
    private readonly double laborScale, subsidies;

    private readonly HoldingSplit split;
    private double shippingBound;
    private int round;

    public LagrangianBound(Problem problem)
    {
        (this.problem, network, periods) = (problem, problem.Network, problem.Network.Periods);
        var (scenario, totals) = (network.Scenario, problem.Totals);
        alternatives = new Alternatives(problem);
        lotSizing = new LotSizing(periods, network.IsCyclic);
        var needed = new double[network.Cases.Length];
        foreach (var need in network.Needs)
        {
            needed[need.Product] += need.Cases;
        }
        subsidies = needed.Select((cases, product) => cases * alternatives.Subsidy(product)).Sum();
        foreach (var lot in network.Supply.Lots)
        {
            needed[lot.Product] = Math.Max(0, needed[lot.Product] - lot.Cases);
        }
        var soleSourced = Enumerable.Range(0, needed.Length).Where(product => scenario.VendorsOf(product).Length == 1).ToLookup(product => network.Cases[product].Vendor);
        stores = [.. scenario.OutboundLanes.Select((lane, store) =>
            new LaneRelaxation(network, lane, totals.StoreGauges[store], LeastTrucks(lane, totals.Stores[store].Weight, totals.Stores[store].Volume)))];
        vendors = [.. scenario.InboundLanes.Select((lane, vendor) => new LaneRelaxation(network, lane, totals.VendorGauges[vendor], LeastTrucks(
            lane, soleSourced[vendor].Sum(p => needed[p] * network.Cases[p].Weight), soleSourced[vendor].Sum(p => needed[p] * network.Cases[p].Volume))))];
        putaway = new LaborRelaxation(problem.Putaway, scenario, needed.Zip(network.Cases, (cases, item) => cases * item.Units).Sum() + network.Supply.ArrivalUnits.Sum());
        picking = new LaborRelaxation(problem.Picking, scenario, network.Units);
        volumes = [.. totals.Blocks.Select(block => block.Volume)];
        (workloadPrices, putawayPrices, pickingPrices) = (new double[periods], new double[periods], new double[periods]);
        laborScale = 1e-9 + Math.Max(0.2 * totals.StoreUnitHolding, Math.Min(totals.StoreUnitHolding, problem.PickingPrice)) + 0.1 * problem.PickingPrice;
        split = new HoldingSplit(network, vendors, alternatives);
    }

    /// <summary>One round: a bound at the present prices, which then move towards better ones.</summary>
    /// <param name="bestCost">The objective of a known plan, or infinity.</param>
    /// <returns>No plan has a lower objective.</returns>
    public double Improve(double bestCost)
    {
        var bound = SolveLanes();
        if (round++ == 0)
        {
            // Labor has no price yet, so this bounds the other costs; what a known plan leaves of its cost then bounds the crews.
            shippingBound = bound;
            putaway.StartAt(problem.PutawayPrice);
            picking.StartAt(problem.PickingPrice);
            return Math.Min(bestCost, bound + putaway.LeastPay + picking.LeastPay);
        }
        putaway.Afford(bestCost - shippingBound - picking.LeastPay);
        picking.Afford(bestCost - shippingBound - putaway.LeastPay);
        bound += putaway.Value() + picking.Value() - workloadPrices.Sum() * (network.Scenario.Settings.MaxWorkload ?? 0)
            - Evaluator.Tolerance * (putaway.Prices.Sum() + picking.Prices.Sum() + workloadPrices.Sum());
        if (double.IsFinite(bound))
        {
            Reprice(Math.Pow(1 + round / Decay, -Power));
        }
        return Math.Min(bestCost, bound);
    }

    // The evaluator lets each period's load pass its trucks by a hair.
    private int LeastTrucks(Lane lane, double weight, double volume) => (int)Math.Max(0, Math.Ceiling(lane.Fill(weight, volume) * (1 - 1e-12) - 2 * periods * Lane.TruckTolerance));

    private double SolveLanes()
    {
        var scenario = network.Scenario;
        double given = 0;
        for (var period = 0; period < periods; period++)
        {
            putawayPrices[period] = putaway.Prices[period] + workloadPrices[period] * scenario.Workload(1, 0);
            pickingPrices[period] = picking.Prices[period] + workloadPrices[period] * scenario.Workload(0, 1);
            given += putawayPrices[period] * network.Supply.ArrivalUnits[period];
        }
        foreach (var vendor in vendors)
        {
            vendor.Begin(putawayPrices);
        }
        alternatives.Begin(vendors, putawayPrices);
        double lanes = 0;
        for (var store = 0; store < stores.Length; store++)
        {
            stores[store].Begin(pickingPrices);
            for (var due = 0; due < periods; due++)
            {
                split.Charge(store * periods + due, stores[store]);
            }
            lanes += stores[store].Solve(lotSizing, volumes.AsSpan(store * periods, periods), network.StoreRoom.AsSpan(store * periods, periods));
        }
        lanes += vendors.Sum(vendor => vendor.Solve(lotSizing, [], []));
        return lanes * (1 - Rounding) - 2 * Rounding * subsidies + given + network.StoreConstant + alternatives.Constant - alternatives.Earnings;
    }

    private void Reprice(double step)
    {
        for (var period = 0; period < periods; period++)
        {
            (putaway.Loads[period], picking.Loads[period]) = (network.Supply.ArrivalUnits[period], 0);
        }
        for (var block = 0; block < stores.Length * periods; block++)
        {
            split.Follow(block, stores[block / periods], (float)(SplitStep * step));
        }
        foreach (var store in stores)
        {
            store.Reprice(TruckStep * step, picking.Loads);
        }
        foreach (var vendor in vendors)
        {
            vendor.Reprice(TruckStep * step, putaway.Loads);
        }
        alternatives.Reprice(LotStep * step);
        putaway.Reprice(PutawayStep * step * laborScale);
        picking.Reprice(PickingStep * step * laborScale);
        for (var period = 0; network.Scenario.Settings.MaxWorkload is { } most && period < periods; period++)
        {
            var unitHours = network.Scenario.Workload(1, 1);
            var excess = (network.Scenario.Workload(putaway.Loads[period], picking.Loads[period]) - most) / unitHours / problem.PeriodUnits;
            workloadPrices[period] = Math.Max(0, workloadPrices[period] + PickingStep * step * laborScale * excess / unitHours);
        }
    }
}
