namespace Witp.Solver.Analysis;

/// <summary>Multiplies one kind of figure wherever a scenario has it.</summary>
internal static class Scaling
{
    private const double MostBlocking = 0.99;

    public static ScenarioData Blocking(ScenarioData data, double factor) => data with
    {
        Blocking = [.. data.Blocking.Select(point => point with { Blocking = Math.Min(point.Blocking * factor, Math.Max(point.Blocking, MostBlocking)) })],
    };

    public static ScenarioData Freight(ScenarioData data, double factor) => data with
    {
        Vendors = [.. data.Vendors.Select(vendor => vendor with { TruckCost = vendor.TruckCost * factor, CostPerWeight = vendor.CostPerWeight * factor })],
        Stores = [.. data.Stores.Select(store => store with { TruckCost = store.TruckCost * factor, CostPerWeight = store.CostPerWeight * factor })],
        TruckCosts = [.. data.TruckCosts.Select(rate => rate with { Cost = rate.Cost * factor })],
    };

    public static ScenarioData Holding(ScenarioData data, double factor) => data with
    {
        Products = [.. data.Products.Select(product => product with
        {
            WarehouseHoldingCost = product.WarehouseHoldingCost * factor,
            StoreHoldingCost = product.StoreHoldingCost * factor,
        })],
        StoreProducts = [.. data.StoreProducts.Select(terms => terms with { HoldingCost = terms.HoldingCost * factor })],
    };

    /// <summary>
    /// Each store's total of a product is rounded (in a cycle, to whole cases) and spread over its periods. What rounding
    /// leaves over passes to the product's next store, so that 10% more of many single units is still 10% more.
    /// </summary>
    public static ScenarioData Demand(ScenarioData data, double factor)
    {
        var rows = data.Demand.Rows.ToArray();
        var carried = new double[data.Products.Length];
        for (int start = 0, end = 0; start < rows.Length; start = end)
        {
            var (store, product, _, _) = rows[start];
            long total = 0;
            for (; end < rows.Length && rows[end].Site == store && rows[end].Product == product; end++)
            {
                total += rows[end].Quantity;
            }
            var pack = data.Settings.Horizon == Horizon.Cyclic ? data.Products[product].CasePack : 1;
            var wanted = total * factor + carried[product];
            var scaled = Math.Max(0, Math.Round(wanted / pack)) * pack;
            carried[product] = wanted - scaled;
            Spread(rows.AsSpan(start..end), total, Math.Min(scaled, int.MaxValue));
        }
        return data with { Demand = FlowTable.Adopt(rows, rows.Length) };
    }

    private static void Spread(Span<Flow> rows, long oldTotal, double newTotal)
    {
        long before = 0;
        var given = 0;
        foreach (ref var row in rows)
        {
            before += row.Quantity;
            var due = (int)Math.Round(newTotal * before / oldTotal);
            (row, given) = (row with { Quantity = due - given }, due);
        }
    }
}
