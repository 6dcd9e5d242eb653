namespace Witp.Solver.Exact;

/// <summary>One need in the program: by period, the columns that add up to the share of it that leaves the warehouse then.</summary>
internal sealed record SplitNeed(int Store, int Period, Need Need, int[][] Shares);

/// <summary>
/// The strengthened program. Each need is split by the period that ships it, and no share may pass its lane's trucks, so a
/// fraction of a truck cannot carry a whole order. <see cref="StrongSupply"/> does the same for vendors.
/// </summary>
internal sealed class StrongFormulation
{
    private readonly Mip mip;
    private readonly Network network;
    private readonly Scenario scenario;
    private readonly Dock outbound;
    private readonly List<SplitNeed> needs = [];
    private readonly List<ShipmentColumn> surplus = [];

    // The whole cases of each product that reach the warehouse unbought.
    private readonly double[] spareCases;
    private readonly bool[] canFillTruck;

    private StrongFormulation(Mip mip, Network network)
    {
        (this.mip, this.network, scenario) = (mip, network, network.Scenario);
        outbound = new Dock(mip, scenario, isInbound: false);
        spareCases = [.. network.Cases.Select((item, product) => Math.Floor(StockChain.FixedChanges(scenario, Flow.Warehouse, product).Sum() / item.Units))];
        canFillTruck = new bool[network.Stores];
    }

    public static double CountColumns(Scenario scenario)
    {
        var lags = scenario.IsCyclic ? scenario.Periods : (scenario.Periods + 1) / 2.0;
        var pairs = Math.Min(scenario.Demand.Count, (double)scenario.Stores.Length * scenario.Products.Length)
            + 2.0 * scenario.Stores.Length * (scenario.Data.Stock.Of(Flow.Warehouse).Length + scenario.Data.Arrivals.Of(Flow.Warehouse).Length);
        return scenario.Demand.Count * lags + scenario.Periods * (pairs + 2.0 * scenario.Products.Length + scenario.Stores.Length + scenario.Vendors.Length);
    }

    public static void Build(Mip mip, Scenario scenario, bool countsLabor)
    {
        // In a cycle, opened cases may run out anywhere, so needs count units there and only shipments count cases.
        var model = new StrongFormulation(mip, new Network(scenario, wholeCases: !scenario.IsCyclic, threads: 1));
        var inbound = new Dock(mip, scenario, isInbound: true);
        mip.Constant = model.network.StoreConstant;
        if (!model.network.IsServable)
        {
            mip.AtMost(new Label("demand_before_any_delivery"), [], -1);
        }
        for (var store = 0; store < scenario.Stores.Length; store++)
        {
            model.AddStore(store);
        }
        model.outbound.LoadTrucks(store => model.canFillTruck[store]);
        new StrongSupply(mip, model.network, inbound, model.spareCases).Add(model.needs, model.surplus);
        new Labor(mip, scenario, strengthens: true).Add(inbound, model.outbound, countsLabor);
    }

    private void AddStore(int store)
    {
        var (lane, periods) = (scenario.OutboundLanes[store], network.Periods);
        var own = Enumerable.Range(0, periods)
            .SelectMany(due => network.Needs[network.FirstNeed(store * periods + due)..network.FirstNeed(store * periods + due + 1)]
                .Select(need => new SplitNeed(store, due, need, [.. Enumerable.Repeat<int[]>([], periods)])))
            .ToArray();
        var fewest = lane.Trucks(own.Sum(split => split.Need.Cases * ItemOf(split).Weight), own.Sum(split => split.Need.Cases * ItemOf(split).Volume));
        var isWeighty = own.All(split => NeedsTruck(lane, ItemOf(split)));
        var sole = network.IsCyclic && isWeighty && fewest == 1 ? SoleDeliveries(store, own) : null;
        List<Part> parts = [];
        Array.ForEach(own, split => Split(split, sole, parts));
        needs.AddRange(own);
        var before = surplus.Count;
        AddSurplus(store, parts);
        foreach (var shipment in parts.GroupBy(part => (part.Product, part.Period)))
        {
            var (product, period) = shipment.Key;
            var perCase = (double)scenario.Products[product].CasePack / network.Cases[product].Units;
            var cases = new Term(outbound.Ship(store, product, period, paysWeight: false), -perCase);
            mip.Equal(new Label("ship_out", store, product, period), shipment.Select(part => new Term(part.Column, part.Cases)).Append(cases), 0);
        }
        LimitSpace(store, parts);

        canFillTruck[store] = fewest > 1 || surplus.Count > before || !isWeighty;
        foreach (var column in outbound.TrucksOf(store).Where(_ => !canFillTruck[store]))
        {
            mip.Columns[column] = mip.Columns[column] with { Upper = 1 };
        }
        var total = outbound.CountTrucks(store, isWeighty ? fewest : 0);
        if (sole is not null)
        {
            mip.AtMost(new Label("one_delivery_or_more", store), sole.Values.Append(total).Select(column => new Term(column, -1)), -2);
        }
    }

    private Case ItemOf(SplitNeed split) => network.Cases[split.Need.Product];

    // Around a cycle, shares alone allow one and a half deliveries for less than the mean of one and two. So a single
    // delivery of everything is a column of its own, for each period in which it would fit, and all else takes two trucks.
    private Dictionary<int, int> SoleDeliveries(int store, SplitNeed[] own)
    {
        int Lag(int from, int to) => (to - from + network.Periods) % network.Periods;
        bool Fits(int period) => Enumerable.Range(0, network.Periods).All(later =>
            own.Where(split => Lag(period, split.Period) > Lag(period, later)).Sum(split => split.Need.Cases * ItemOf(split).Volume)
                <= network.StoreRoom[store * network.Periods + later] + Evaluator.Tolerance);
        return Enumerable.Range(0, network.Periods).Where(period => scenario.OutboundLanes[store].IsOpen(period) && Fits(period)).ToDictionary(
            period => period,
            period => mip.Add(new Label("sole_delivery", store, period), own.Sum(split => Lag(period, split.Period) * Holding(split)), upper: 1));
    }

    private double Holding(SplitNeed split) => split.Need.Cases * (double)ItemOf(split).Units * scenario.HoldingCost(split.Store, split.Need.Product);

    /// <summary>False for goods so light that the rounding of truck counts lets them travel without one.</summary>
    public static bool NeedsTruck(Lane lane, Case item) => lane.Trucks(item.Weight, item.Volume) > 0;

    private void Split(SplitNeed split, Dictionary<int, int>? sole, List<Part> parts)
    {
        var (store, due, need, shares) = split;
        var lane = scenario.OutboundLanes[store];
        for (var lag = 0; lag <= network.LongestLag(due); lag++)
        {
            if (network.Before(due, lag) is var period && lane.IsOpen(period))
            {
                var share = mip.Add(new Label("share_out", store, need.Product, due, period), lag * Holding(split), upper: 1);
                shares[period] = sole?.TryGetValue(period, out var whole) is true ? [share, whole] : [share];
                parts.AddRange(shares[period].Select(column => new Part(column, need.Product, period, lag, need.Cases)));
                if (NeedsTruck(lane, ItemOf(split)))
                {
                    var terms = shares[period].Select(column => new Term(column, 1)).Append(new Term(outbound.Trucks(store, period), -1));
                    mip.AtMost(new Label("needs_truck_out", store, need.Product, due, period), terms, 0);
                }
            }
        }
        mip.Equal(new Label("demand", store, need.Product, due), shares.SelectMany(columns => columns).Select(column => new Term(column, 1)), 1);
    }

    // Goods beyond any demand are worth sending only to get stock out of the warehouse; nobody would buy them for that.
    private void AddSurplus(int store, List<Part> parts)
    {
        var lane = scenario.OutboundLanes[store];
        foreach (var (product, item) in network.Cases.Index().Where(pair => spareCases[pair.Index] > 0))
        {
            var holding = scenario.HoldingCost(store, product) * item.Units;
            var isWorthwhile = double.IsFinite(scenario.Space(Flow.Warehouse)) || holding < item.WarehouseHolding || lane.Site.LeadTime > 0;
            foreach (var period in Enumerable.Range(0, network.Periods).Where(period => isWorthwhile && lane.IsOpen(period)))
            {
                var held = network.Periods - lane.SitePeriod(period)!.Value;
                var column = mip.Add(new Label("surplus", store, product, period), held * holding + item.Weight * lane.Site.CostPerWeight, upper: spareCases[product]);
                parts.Add(new Part(column, product, period, held, 1));
                surplus.Add(new ShipmentColumn(column, new Flow(store, product, period, item.Units)));
                if (NeedsTruck(lane, item))
                {
                    mip.AtMost(new Label("surplus_needs_truck", store, product, period), [new(column, 1), new(outbound.Trucks(store, period), -spareCases[product])], 0);
                }
            }
        }
    }

    private void LimitSpace(int store, List<Part> parts)
    {
        var lane = scenario.OutboundLanes[store];
        Term Volume(Part part) => new(part.Column, part.Cases * network.Cases[part.Product].Volume);
        for (var period = 0; period < network.Periods && double.IsFinite(scenario.Space(store)); period++)
        {
            if (lane.SitePeriod(period) is null)
            {
                continue;
            }
            var room = network.StoreRoom[store * network.Periods + period] + Evaluator.Tolerance / 2;
            var waiting = parts.Where(part => (network.IsCyclic || part.Period <= period) && (period - part.Period + network.Periods) % network.Periods < part.Lag).ToArray();

            // The earliest shipment's parts are one for each need; only with surplus can more be waiting.
            var most = waiting.GroupBy(part => (part.Product, (part.Period + part.Lag) % network.Periods))
                .Sum(need => need.Max(part => Volume(part).Factor * mip.Columns[part.Column].Upper) * (spareCases[need.Key.Product] > 0 ? need.Count() : 1));
            if (most <= room)
            {
                continue;
            }
            mip.AtMost(new Label("space_store", store, period), waiting.Select(Volume), room);
            if (waiting.Where(part => part.Period == period).ToArray() is { Length: > 0 } fresh && fresh.All(part => NeedsTruck(lane, network.Cases[part.Product])))
            {
                mip.AtMost(new Label("space_needs_truck", store, period), fresh.Select(Volume).Append(new Term(outbound.Trucks(store, period), -room)), 0);
            }
        }
        if (!scenario.IsCyclic && lane.Site.LeadTime > 0 && !FitsBeforeFirstDelivery(store))
        {
            mip.AtMost(new Label("opening_space", store), [], -1);
        }
    }

    // No shipment reaches the periods within the lead time, so their stock is given.
    private bool FitsBeforeFirstDelivery(int store)
    {
        var changes = scenario.Products.Select((_, product) => StockChain.FixedChanges(scenario, store, product)).ToArray();
        double volume = 0;
        return Enumerable.Range(0, Math.Min(network.Periods, scenario.Stores[store].LeadTime))
            .All(period => (volume += changes.Select((change, product) => change[period] * scenario.Products[product].Volume).Sum()) <= scenario.Space(store) + Evaluator.Tolerance);
    }

    /// <summary>A column that ships this many cases for each 1 of its value, which then wait at the store for the lag.</summary>
    private readonly record struct Part(int Column, int Product, int Period, int Lag, int Cases);
}
