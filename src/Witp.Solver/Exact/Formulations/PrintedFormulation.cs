namespace Witp.Solver.Exact;

/// <summary>The program of Sainathuni et al. (2014) with the corrections of docs/model.md and the operating rules: stock balances and truck capacities, nothing more.</summary>
internal sealed class PrintedFormulation
{
    private readonly Mip mip;
    private readonly Scenario scenario;
    private readonly Dock inbound, outbound;

    private PrintedFormulation(Mip mip, Scenario scenario) =>
        (this.mip, this.scenario, inbound, outbound) = (mip, scenario, new Dock(mip, scenario, isInbound: true), new Dock(mip, scenario, isInbound: false));

    public static double CountColumns(Scenario scenario) => 2.0 * scenario.Periods * scenario.Products.Length * (scenario.Stores.Length + 1);

    public static void Build(Mip mip, Scenario scenario, bool countsLabor)
    {
        var model = new PrintedFormulation(mip, scenario);
        for (var store = 0; store < scenario.Stores.Length; store++)
        {
            model.AddStore(store);
        }
        model.AddWarehouse();
        model.inbound.LoadTrucks(_ => true);
        model.outbound.LoadTrucks(_ => true);
        new Labor(mip, scenario, strengthens: false).Add(model.inbound, model.outbound, countsLabor);
    }

    private IEnumerable<int> OpenPeriods(Lane lane) => Enumerable.Range(0, scenario.Periods).Where(lane.IsOpen);

    private void AddStore(int store)
    {
        var lane = scenario.OutboundLanes[store];
        AddStock(store, product => OpenPeriods(lane).ToLookup(
            period => lane.SitePeriod(period)!.Value, period => new Term(outbound.Ship(store, product, period), scenario.Products[product].CasePack)));
    }

    private void AddWarehouse()
    {
        var leaving = mip.Outbound.ToLookup(shipment => shipment.Unit.Product, shipment => (shipment.Unit.Period, Term: new Term(shipment.Column, -shipment.Unit.Quantity)));
        AddStock(Flow.Warehouse, product => scenario.VendorsOf(product)
            .SelectMany(vendor => OpenPeriods(scenario.InboundLanes[vendor])
                .Select(period => (Period: period, Term: new Term(inbound.Ship(vendor, product, period), scenario.Products[product].CasePack))))
            .Concat(leaving[product])
            .ToLookup(change => change.Period, change => change.Term));
    }

    private void AddStock(int site, Func<int, ILookup<int, Term>> shipmentsOf)
    {
        var stocks = Enumerable.Range(0, scenario.Products.Length).Select(product =>
        {
            var (shipments, changes) = (shipmentsOf(product), StockChain.FixedChanges(scenario, site, product));
            return StockChain.Add(
                mip, period => new Label("stock", site, product, period), scenario.Periods, scenario.IsCyclic, scenario.HoldingCost(site, product),
                period => (shipments[period], changes[period]), scenario.SafetyStock(site, product));
        }).ToArray();
        for (var period = 0; period < scenario.Periods; period++)
        {
            mip.AtMost(new Label("space", site, period), stocks.Select((stock, product) => new Term(stock[period], scenario.Products[product].Volume)), scenario.Space(site));
        }
    }
}
