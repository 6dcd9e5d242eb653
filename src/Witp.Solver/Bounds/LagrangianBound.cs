using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Witp.Solver;

/// <summary>
/// A lower bound that improves round by round; docs/solver.md has the argument. Labor, truck room and the warehouse's supply
/// get prices, and each case's holding cost is split between its store's lane and its vendor's. The lanes then separate,
/// and the sum of their best costs is a bound whatever the prices and the split.
/// </summary>
internal sealed class LagrangianBound
{
    // Goods are summed in single precision, at most this many at a time, and all rounding is then taken off the bound.
    private const int LongestGroup = 32;
    private const double Rounding = (LongestGroup + 16) * 6e-8;

    private static readonly double SplitStep = Knob.Get("split", 0.3), LaborStep = Knob.Get("labor", 1), TruckStep = Knob.Get("truck", 0.5), LotStep = Knob.Get("lot", 2), Decay = Knob.Get("decay", 10), Power = Knob.Get("power", 0.8), Split0 = Knob.Get("split0", 0.7);

    private readonly Problem problem;
    private readonly Network network;
    private readonly int periods;
    private readonly LaneRelaxation[] stores, vendors;
    private readonly LaborRelaxation putaway, picking;
    private readonly Alternatives alternatives;
    private readonly LotSizing lotSizing;
    private readonly double[] volumes, workloadPrices, putawayPrices, pickingPrices;
    private readonly double laborScale, subsidies;

    // A group is needs of one block from one vendor. For each period of lag, its split is the share of holding that the vendor pays.
    private readonly int[] groupStarts, firstGroups;
    private readonly Vector256<float>[] splits;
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
        (groupStarts, firstGroups) = FindGroups();
        splits = new Vector256<float>[groupStarts.Length - 1];
        Array.Fill(splits, Vector256.Create((float)Split0));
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

    private (int[] Starts, int[] FirstOfBlock) FindGroups()
    {
        var starts = new List<int>();
        var first = new int[network.Stores * periods + 1];
        for (var block = 0; block + 1 < first.Length; block++)
        {
            for (int need = network.FirstNeed(block), vendor = -1; need < network.FirstNeed(block + 1); need++)
            {
                if (network.Cases[network.Needs[need].Product].Vendor is var next && (next != vendor || need - starts[^1] == LongestGroup))
                {
                    starts.Add(need);
                    vendor = next;
                }
            }
            first[block + 1] = starts.Count;
        }
        return ([.. starts, network.Needs.Length], first);
    }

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
                for (var group = firstGroups[store * periods + due]; group < firstGroups[store * periods + due + 1]; group++)
                {
                    AddGroup(stores[store], due, group);
                }
            }
            lanes += stores[store].Solve(lotSizing, volumes.AsSpan(store * periods, periods), network.StoreRoom.AsSpan(store * periods, periods));
        }
        lanes += vendors.Sum(vendor => vendor.Solve(lotSizing, [], []));
        return lanes * (1 - Rounding) - 2 * Rounding * subsidies + given + network.StoreConstant + alternatives.Constant - alternatives.Earnings;
    }

    // The holding that both lanes can claim, the cheaper of the two sites' rates, is what gets split.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Shared(in Need need, in Case item) => float.MinNative(need.Holding, (float)item.WarehouseHolding);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> AtStore(LaneRelaxation store, int due, in Need need, in Case item, Vector256<float> storeLags) =>
        LagCosts.Lags * (need.Holding - Shared(need, item)) + storeLags * Shared(need, item) + store.Prices(due, item);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> AtVendor(LaneRelaxation vendor, int due, in Need need, in Case item, Vector256<float> vendorLags, float freight) =>
        vendorLags * Shared(need, item) + vendor.Prices(due, item) + Vector256.Create(freight * (float)item.Weight);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Elsewhere(Alternatives.Option option, in Need need, in Case item, Vector256<float> vendorLags) =>
        option.Cost + Shared(need, item) * Vector256.ShuffleNative(vendorLags, Vector256.Create(option.Lag)).ToScalar();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddGroup(LaneRelaxation store, int due, int group)
    {
        var needs = network.Needs.AsSpan(groupStarts[group], groupStarts[group + 1] - groupStarts[group]);
        var cases = network.Cases;
        var vendorIndex = cases[needs[0].Product].Vendor;
        var (vendor, freight) = (vendors[vendorIndex], (float)network.Scenario.Vendors[vendorIndex].CostPerWeight);
        var (vendorLags, storeLags) = (LagCosts.Accumulate(splits[group]), LagCosts.Accumulate(Vector256<float>.One - splits[group]));
        Vector256<float> outward = default, inward = default;
        float storeSlope = 0, vendorSlope = 0, alone = 0;
        foreach (ref readonly var need in needs)
        {
            ref readonly var item = ref cases[need.Product];
            var atVendor = LagCosts.OrEarlier(AtVendor(vendor, due, need, item, vendorLags, freight));
            var other = alternatives.Of(need.Product) is { } options ? Elsewhere(options[due], need, item, vendorLags) : float.PositiveInfinity;
            outward += LagCosts.OrEarlier(AtStore(store, due, need, item, storeLags)) * need.Cases;
            inward += Vector256.MinNative(atVendor, Vector256.Create(other)) * need.Cases;
            storeSlope += (need.Holding - Shared(need, item)) * need.Cases;
            vendorSlope += other == float.PositiveInfinity ? Shared(need, item) * need.Cases : 0;
            alone += other * need.Cases;
        }
        store.Add(due, outward, storeSlope, double.PositiveInfinity);
        vendor.Add(due, inward, vendorSlope, alone);
    }

    private void Reprice(double step)
    {
        for (var period = 0; period < periods; period++)
        {
            (putaway.Loads[period], picking.Loads[period]) = (network.Supply.ArrivalUnits[period], 0);
        }
        for (var block = 0; block < stores.Length * periods; block++)
        {
            for (var group = firstGroups[block]; group < firstGroups[block + 1]; group++)
            {
                FollowGroup(stores[block / periods], block % periods, group, (float)(SplitStep * step));
            }
        }
        foreach (var lane in stores.Concat(vendors))
        {
            lane.Reprice(TruckStep * step);
        }
        alternatives.Reprice(LotStep * step);
        putaway.Reprice(LaborStep * step * laborScale * Knob.Get("put", 0.3));
        picking.Reprice(LaborStep * step * laborScale);
        for (var period = 0; network.Scenario.Settings.MaxWorkload is { } most && period < periods; period++)
        {
            var unitHours = network.Scenario.Workload(1, 1);
            var excess = (network.Scenario.Workload(putaway.Loads[period], picking.Loads[period]) - most) / unitHours / problem.PeriodUnits;
            workloadPrices[period] = Math.Max(0, workloadPrices[period] + LaborStep * step * laborScale * excess / unitHours);
        }
    }

    // Sends the group's cases where the solved lanes would, and shifts holding to the lane that kept them for longer.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FollowGroup(LaneRelaxation store, int due, int group, float step)
    {
        var needs = network.Needs.AsSpan(groupStarts[group], groupStarts[group + 1] - groupStarts[group]);
        var cases = network.Cases;
        var vendorIndex = cases[needs[0].Product].Vendor;
        var (vendor, freight) = (vendors[vendorIndex], (float)network.Scenario.Vendors[vendorIndex].CostPerWeight);
        var (vendorLags, storeLags) = (LagCosts.Accumulate(splits[group]), LagCosts.Accumulate(Vector256<float>.One - splits[group]));
        var (storeLag, vendorLag) = (Math.Min(store.Lag(due), LagCosts.Far), Math.Min(vendor.Lag(due), LagCosts.Far));
        Vector256<float> pull = default;
        var shared = 1e-20f;
        foreach (ref readonly var need in needs)
        {
            ref readonly var item = ref cases[need.Product];
            var outLag = LagCosts.Cheapest(AtStore(store, due, need, item, storeLags), storeLag).Lag;
            Carry(store, picking, store.PeriodOf(due, outLag), need, item);
            var (inLag, cost) = vendorLag < 0 ? (0, float.PositiveInfinity) : LagCosts.Cheapest(AtVendor(vendor, due, need, item, vendorLags, freight), vendorLag);
            if (alternatives.Of(need.Product) is { } options && options[due] is var other && Elsewhere(other, need, item, vendorLags) < cost)
            {
                inLag = other.Lag;
                if (other.Source < 0)
                {
                    alternatives.Take(~other.Source, need.Cases);
                }
                else
                {
                    Carry(vendors[other.Source], putaway, other.Period, need, item);
                }
            }
            else
            {
                Carry(vendor, putaway, vendor.PeriodOf(due, inLag), need, item);
            }
            pull += (LagCosts.Steps(inLag) - LagCosts.Steps(outLag)) * (Shared(need, item) * need.Cases);
            shared += Shared(need, item) * need.Cases;
        }
        splits[group] = Vector256.ClampNative(splits[group] + pull * (step / shared), Vector256<float>.Zero, Vector256<float>.One);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Carry(LaneRelaxation lane, LaborRelaxation labor, int period, in Need need, in Case item)
    {
        lane.Carry(period, need.Cases * lane.Gauge.Fill(item));
        labor.Loads[period] += (double)need.Cases * item.Units;
    }
}
