namespace Witp.Solver.Tests.Solving;

/// <summary>The optimum by trying every way to ship, which knows of the model only what the evaluator says.</summary>
internal static class BruteForce
{
    /// <returns>The least cost with and without labor; null without a plan.</returns>
    public static (double Witp, double Itp)? Solve(Scenario scenario)
    {
        IEnumerable<(Flow[] In, Flow[] Out)> ways = [([], [])];
        foreach (var own in Enumerable.Range(0, scenario.Products.Length).Select(product => WaysOf(scenario, product).ToArray()))
        {
            ways = ways.SelectMany(way => own.Select(more => (way.In.Concat(more.In).ToArray(), way.Out.Concat(more.Out).ToArray())));
        }
        var costs = ways.Select(way => Workforce.Staff(scenario, FlowTable.From(way.In), FlowTable.From(way.Out))).OfType<Plan>()
            .Select(plan => Evaluator.Evaluate(scenario, plan)).Where(evaluation => evaluation.IsFeasible).Select(evaluation => evaluation.Costs).ToArray();
        return costs.Length == 0 ? null : (costs.Min(cost => cost.Total), costs.Min(cost => cost.Transport + cost.Holding));
    }

    private static IEnumerable<(Flow[] In, Flow[] Out)> WaysOf(Scenario scenario, int product)
    {
        var pack = scenario.Products[product].CasePack;
        int Units(FlowTable table, int site) => table.Of(site, product).ToArray().Sum(flow => flow.Quantity);
        Flow[] Cells(IEnumerable<int> sites, IReadOnlyList<Lane> lanes) =>
            [.. from site in sites from period in Enumerable.Range(0, scenario.Periods) where lanes[site].IsOpen(period) select new Flow(site, product, period, pack)];
        var stores = Enumerable.Range(0, scenario.Stores.Length).ToArray();
        var needed = stores.Sum(store => scenario.IsCyclic ? Units(scenario.Demand, store) / pack
            : (Math.Max(0, Units(scenario.Demand, store) + scenario.SafetyStock(store, product) - Units(scenario.Data.Stock, store)) + pack - 1) / pack);
        var spare = (Units(scenario.Data.Stock, Flow.Warehouse) + Units(scenario.Data.Arrivals, Flow.Warehouse)) / pack;
        var (inbound, outbound) = (Cells(scenario.VendorsOf(product), scenario.InboundLanes), Cells(stores, scenario.OutboundLanes));
        return from sent in Enumerable.Range(0, needed + spare + 1)
               from bought in Enumerable.Range(0, needed + 1)
               where scenario.IsCyclic ? bought == needed && sent == needed : sent <= bought + spare
               from purchases in Spread(bought, inbound)
               from deliveries in Spread(sent, outbound)
               select (purchases, deliveries);
    }

    private static IEnumerable<Flow[]> Spread(int cases, Flow[] cells) => cases == 0
        ? [[]]
        : cells.SelectMany((cell, index) => Spread(cases - 1, cells[index..]).Select(rest => (Flow[])[cell, .. rest]));
}
