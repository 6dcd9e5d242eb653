namespace Witp.Solver;

/// <summary>Finds the rows that findings point at.</summary>
internal static class Cells
{
    /// <summary>The quantity of a site's last row of a product up to a period, if there is one.</summary>
    public static CellReference? Quantity(string table, FlowTable flows, int site, int product, int period)
    {
        var rows = flows.Of(site, product);
        var count = 0;
        while (count < rows.Length && rows[count].Period <= period)
        {
            count++;
        }
        if (count == 0)
        {
            return null;
        }
        flows.Rows.Overlaps(rows, out var first);
        return new CellReference(table, first + count - 1, "quantity");
    }

    public static CellReference SafetyStock(Scenario scenario, int store, int product) =>
        new("store_products", scenario.Data.StoreProducts.Index().First(row => row.Item.Store == store && row.Item.Product == product).Index, "safety_stock");

    public static CellReference Closure(Scenario scenario, Reopen change) =>
        new("closed", scenario.Data.Closed.Index().First(row => change.Lifts(row.Item)).Index, "period");
}
