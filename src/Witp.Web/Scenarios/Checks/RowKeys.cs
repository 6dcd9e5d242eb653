using Witp.Data.Tables;
using Witp.Solver;

namespace Witp.Web.Scenarios;

/// <summary>The key cells of a row of a scenario's data. Unlike its position, they find it in the tables as typed, and after edits.</summary>
internal static class RowKeys
{
    public static Cell[] Of(ScenarioData data, TableSchema table, int row)
    {
        Cell[] OfFlow(Flow flow) => [flow.Site == Flow.Warehouse ? Cell.Blank : data.Stores[flow.Site].Id, data.Products[flow.Product].Id, flow.Period + 1];
        Cell[] OfSite(SiteType type, int site, int period) => type switch
        {
            SiteType.Vendor => ["vendor", data.Vendors[site].Id, period + 1],
            SiteType.Store => ["store", data.Stores[site].Id, period + 1],
            _ => ["warehouse", Cell.Blank, period + 1],
        };
        return table.Name switch
        {
            "vendors" => [data.Vendors[row].Id],
            "stores" => [data.Stores[row].Id],
            "products" => [data.Products[row].Id],
            "demand" => OfFlow(data.Demand.Rows[row]),
            "stock" => OfFlow(data.Stock.Rows[row])[..table.KeyCount],
            "arrivals" => OfFlow(data.Arrivals.Rows[row]),
            "store_products" => [data.Stores[data.StoreProducts[row].Store].Id, data.Products[data.StoreProducts[row].Product].Id],
            "closed" => OfSite(data.Closed[row].Type, data.Closed[row].Site, data.Closed[row].Period),
            "truck_costs" => OfSite(data.TruckCosts[row].Type, data.TruckCosts[row].Site, data.TruckCosts[row].Period),
            _ => [],
        };
    }
}
