using Status = Google.OrTools.LinearSolver.Solver.ResultStatus;

namespace Witp.Solver.Exact;

/// <summary>
/// The least that vendors' trucks and putaway can cost together, found on their own and added to the program as one row.
/// Without it, branching would prove that same amount again for every way to serve the stores.
/// </summary>
internal static class ReceivingCut
{
    private const int MostShipments = 200;

    public static void Add(Mip mip, Scenario scenario, TimeSpan limit)
    {
        if (mip.Inbound.Count > MostShipments || scenario.Putaway.PermanentCost == 0 || !scenario.IsCyclic)
        {
            return;
        }
        var alone = new Mip(mip.Stop);
        var dock = new Dock(alone, scenario, isInbound: true);
        var demand = scenario.Demand.Rows.ToArray().ToLookup(flow => flow.Product, flow => (double)flow.Quantity);
        foreach (var shipments in mip.Inbound.Select(shipment => shipment.Unit).GroupBy(unit => unit.Product))
        {
            var units = shipments.Select(unit => new Term(dock.Ship(unit.Site, unit.Product, unit.Period, paysWeight: false), unit.Quantity));
            alone.Equal(new Label("bought", shipments.Key), units, demand[shipments.Key].Sum());
        }
        alone.Inbound.ForEach(shipment => alone.Columns[shipment.Column] = alone.Columns[shipment.Column] with { Kind = ColumnKind.Continuous });
        dock.LoadTrucks(_ => true);
        new Labor(alone, scenario, strengthens: true).AddPutaway(dock, countsLabor: true);

        using var engine = Engine.Integer(alone, MipEngine.Scip, gap: 0, threads: 1);
        if (engine.Solve(limit, mip.Stop) is Status.OPTIMAL or Status.FEASIBLE)
        {
            var paid = alone.Columns.Where(column => column.Cost > 0).Select(column => column.Name).ToHashSet();
            var terms = mip.Columns.Index().Where(pair => paid.Contains(pair.Item.Name)).Select(pair => new Term(pair.Index, -pair.Item.Cost));
            mip.AtMost(new Label("least_receiving_cost"), terms, -engine.Bound * (1 - 1e-9));
        }
    }
}
