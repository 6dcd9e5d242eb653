namespace Witp.Solver.Exact;

/// <summary>
/// The warehouse and vendors of the strengthened program. Where a vendor's trucks are few, each need is traced back to the
/// truck that brings it. Where they come in most periods that proves little, and the product has one pooled stock.
/// </summary>
internal sealed class StrongSupply(Mip mip, Network network, Dock inbound, double[] spareCases)
{
    private const double MostTracedColumns = 60_000;
    private const double FewTrucksPerPeriod = 0.4;

    private readonly Scenario scenario = network.Scenario;
    private readonly List<(int Period, Term Volume)> stocks = [];

    public void Add(List<SplitNeed> needs, List<ShipmentColumn> surplus)
    {
        var needsOf = needs.ToLookup(split => split.Need.Product);
        var (leaving, surplusOf) = (mip.Outbound.ToLookup(shipment => shipment.Unit.Product), surplus.ToLookup(shipment => shipment.Unit.Product));
        var fewest = Enumerable.Range(0, network.Vendors).Select(vendor => FewestTrucks(vendor, needsOf)).ToArray();
        var mayTrace = 3.0 * needs.Sum(split => (double)network.LongestLag(split.Period) + 1) <= MostTracedColumns;
        for (var product = 0; product < scenario.Products.Length; product++)
        {
            var traces = mayTrace && scenario.VendorsOf(product).Any(vendor => fewest[vendor] <= Math.Max(1, FewTrucksPerPeriod * network.Periods));
            var changes = (traces ? surplusOf : leaving)[product].Select(shipment => (shipment.Unit.Period, new Term(shipment.Column, -shipment.Unit.Quantity))).ToList();
            var given = StockChain.FixedChanges(scenario, Flow.Warehouse, product);
            var hasOwnStock = given.Any(units => units > 0);
            changes.AddRange(traces ? Trace(product, needsOf[product], hasOwnStock) : Buy(product, needsOf[product]));
            if (hasOwnStock || !traces)
            {
                var byPeriod = changes.ToLookup(change => change.Item1, change => change.Item2);
                Hold(product, 1, period => new Label("stock_warehouse", product, period), network.Periods, period => (byPeriod[period], given[period]));
            }
        }
        inbound.LoadTrucks(_ => true);
        for (var vendor = 0; vendor < network.Vendors; vendor++)
        {
            inbound.CountTrucks(vendor, fewest[vendor]);
        }
        foreach (var period in stocks.GroupBy(stock => stock.Period, stock => stock.Volume))
        {
            mip.AtMost(new Label("space_warehouse", period.Key), period, scenario.Space(Flow.Warehouse) + Evaluator.Tolerance / 2);
        }
    }

    // For what no other vendor sells and the warehouse's own stock cannot cover.
    private int FewestTrucks(int vendor, ILookup<int, SplitNeed> needsOf)
    {
        var lane = scenario.InboundLanes[vendor];
        var bought = needsOf
            .Where(needs => scenario.VendorsOf(needs.Key) is [var only] && only == vendor && StrongFormulation.NeedsTruck(lane, network.Cases[needs.Key]))
            .Select(needs => (Item: network.Cases[needs.Key], Cases: Math.Max(0, needs.Sum(split => (double)split.Need.Cases) - spareCases[needs.Key])))
            .ToArray();
        return lane.Trucks(bought.Sum(load => load.Cases * load.Item.Weight), bought.Sum(load => load.Cases * load.Item.Volume));
    }

    private IEnumerable<(int Vendor, int Period)> Sources(int product, int periods) =>
        scenario.VendorsOf(product).SelectMany(vendor => Enumerable.Range(0, periods).Where(scenario.InboundLanes[vendor].IsOpen).Select(period => (vendor, period)));

    private List<(int, Term)> Buy(int product, IEnumerable<SplitNeed> needs)
    {
        var pack = scenario.Products[product].CasePack;
        List<(int, Term)> changes = [];
        foreach (var (vendor, period) in Sources(product, network.Periods))
        {
            var wanted = needs.Where(split => network.IsCyclic || split.Period >= period).Sum(split => (double)split.Need.Cases) * network.Cases[product].Units / pack;
            if (wanted > 0)
            {
                var (cases, lane) = (inbound.Ship(vendor, product, period), scenario.InboundLanes[vendor]);
                changes.Add((period, new Term(cases, pack)));
                if (StrongFormulation.NeedsTruck(lane, network.Cases[product]) && wanted * pack * scenario.Products[product].Weight < lane.TruckCapacity)
                {
                    mip.AtMost(new Label("needs_truck_in", vendor, product, period), [new(cases, 1), new(inbound.Trucks(vendor, period), -wanted)], 0);
                }
            }
        }
        return changes;
    }

    /// <returns>What the needs draw from the warehouse's own stock.</returns>
    private List<(int, Term)> Trace(int product, IEnumerable<SplitNeed> needs, bool hasOwnStock)
    {
        var item = network.Cases[product];
        List<(int, Term)> drawn = [];
        List<((int Vendor, int Period) Source, Term Units)> bought = [];
        foreach (var (store, due, need, shares) in needs)
        {
            var (units, periods) = ((double)need.Cases * item.Units, network.LongestLag(due) + 1);
            var changes = shares.Take(periods).Select(columns => columns.Select(column => new Term(column, -1)).ToList()).ToArray();
            foreach (var (vendor, period) in Sources(product, periods))
            {
                var share = mip.Add(new Label("share_in", vendor, store, product, due, period), upper: 1);
                changes[period].Add(new Term(share, 1));
                bought.Add(((vendor, period), new Term(share, units)));
                if (StrongFormulation.NeedsTruck(scenario.InboundLanes[vendor], item))
                {
                    mip.AtMost(new Label("needs_truck_in", vendor, store, product, due, period), [new(share, 1), new(inbound.Trucks(vendor, period), -1)], 0);
                }
            }
            foreach (var period in Enumerable.Range(0, periods).Where(period => hasOwnStock && shares[period].Length > 0))
            {
                var share = mip.Add(new Label("share_own", store, product, due, period), upper: 1);
                changes[period].Add(new Term(share, 1));
                drawn.Add((period, new Term(share, -units)));
            }
            var stock = Hold(product, units, period => new Label("share_held", store, product, due, period), periods, period => (changes[period], 0));
            if (!network.IsCyclic)
            {
                mip.Columns[stock[^1]] = mip.Columns[stock[^1]] with { Upper = 0 };
            }
        }
        foreach (var shipment in bought.GroupBy(part => part.Source, part => part.Units))
        {
            var (vendor, period) = shipment.Key;
            mip.Equal(new Label("ship_in", vendor, product, period), shipment.Append(new Term(inbound.Ship(vendor, product, period), -scenario.Products[product].CasePack)), 0);
        }
        return drawn;
    }

    private int[] Hold(int product, double units, Func<int, Label> name, int periods, Func<int, (IEnumerable<Term>, double)> changes)
    {
        var item = scenario.Products[product];
        var stock = StockChain.Add(mip, name, periods, network.IsCyclic, units * item.WarehouseHoldingCost, changes);
        stocks.AddRange(stock.Select((column, period) => (period, new Term(column, units * item.Volume))));
        return stock;
    }
}
