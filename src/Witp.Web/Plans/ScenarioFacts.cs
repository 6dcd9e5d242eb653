using System.Collections.Immutable;
using Witp.Solver;

namespace Witp.Web.Plans;

/// <summary>A scenario's size and operating rules, counted for the assumptions shown beside a plan.</summary>
public sealed record ScenarioFacts
{
    public int Vendors { get; init; }
    public int Stores { get; init; }
    public int Products { get; init; }
    public long DemandUnits { get; init; }

    /// <summary>The last row of the blocking table; null for wide aisles.</summary>
    public BlockingPoint? FullAisles { get; init; }
    public int StoresWithSpace { get; init; }
    public long OpeningStock { get; init; }
    public long Arrivals { get; init; }
    public int LongestVendorLeadTime { get; init; }
    public int LongestStoreLeadTime { get; init; }
    public ImmutableArray<int> WarehouseClosed { get; init; } = [];
    public int VendorClosures { get; init; }
    public int StoreClosures { get; init; }
    public int TruckRates { get; init; }
    public int LanesWithOwnTrucks { get; init; }
    public int ProductsInCases { get; init; }
    public int ProductsWithSeveralVendors { get; init; }
    public long SafetyStock { get; init; }

    public static ScenarioFacts Of(Scenario scenario)
    {
        var data = scenario.Data;
        return new ScenarioFacts
        {
            Vendors = data.Vendors.Length,
            Stores = data.Stores.Length,
            Products = data.Products.Length,
            DemandUnits = data.Demand.TotalQuantity,
            FullAisles = data.Blocking.IsEmpty ? null : data.Blocking.MaxBy(point => point.Pickers),
            StoresWithSpace = data.Stores.Count(store => store.Space is not null),
            OpeningStock = data.Stock.TotalQuantity,
            Arrivals = data.Arrivals.TotalQuantity,
            LongestVendorLeadTime = data.Vendors.Select(vendor => vendor.LeadTime).DefaultIfEmpty().Max(),
            LongestStoreLeadTime = data.Stores.Select(store => store.LeadTime).DefaultIfEmpty().Max(),
            WarehouseClosed = [.. Enumerable.Range(0, scenario.Periods).Where(scenario.IsWarehouseClosed)],
            VendorClosures = data.Closed.Count(closure => closure.Type == SiteType.Vendor),
            StoreClosures = data.Closed.Count(closure => closure.Type == SiteType.Store),
            TruckRates = data.TruckCosts.Length,
            LanesWithOwnTrucks = data.Vendors.Concat<Site>(data.Stores).Count(site => (site.TruckCapacity ?? site.TruckVolume) is not null),
            ProductsInCases = data.Products.Count(product => product.CasePack > 1),
            ProductsWithSeveralVendors = Enumerable.Range(0, data.Products.Length).Count(product => scenario.VendorsOf(product).Length > 1),
            SafetyStock = data.StoreProducts.Sum(terms => (long)terms.SafetyStock),
        };
    }
}
