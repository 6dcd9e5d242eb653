namespace Witp.Solver.Generation;

/// <summary>Draws the operating rules of a network.</summary>
internal static class RuleDraw
{
    // The warehouse and a site close once each, so every lane keeps at least two periods of a cycle.
    private const int FewestPeriodsToClose = 4;

    private static readonly int[] CasePacks = [1, 1, 1, 4, 6, 12];

    public static ScenarioData AddTo(ScenarioData data, Dice dice)
    {
        var periods = data.Settings.Periods;
        var vendors = data.Vendors.Length;
        int LeadTime(double chance) => periods > 1 && dice.Chance(chance) ? 1 : 0;
        IEnumerable<Closure> Close(SiteType type, int sites) =>
            Enumerable.Range(0, sites).Where(site => site % 5 == 0).Select(site => new Closure(type, site, dice.Below(periods)));
        return data with
        {
            Settings = data.Settings with { TruckVolume = 3600 },
            Vendors = [.. data.Vendors.Select(vendor => vendor with { LeadTime = LeadTime(0.5) })],
            Stores = [.. data.Stores.Select(store => store with { LeadTime = LeadTime(0.25) })],
            Products = [.. data.Products.Select(product => product with { CasePack = CasePacks[dice.Below(CasePacks.Length)] })],
            Sourcing = [.. data.Products.Index().Where(_ => vendors > 1 && dice.Chance(0.1))
                .Select(product => new Source((product.Item.Vendor + 1 + dice.Below(vendors - 1)) % vendors, product.Index))],
            Closed = periods < FewestPeriodsToClose
                ? []
                : [new Closure(SiteType.Warehouse, 0, periods / 3), .. Close(SiteType.Vendor, vendors), .. Close(SiteType.Store, data.Stores.Length)],
            TruckCosts = [.. data.Vendors.Select((vendor, index) => new TruckRate(SiteType.Vendor, index, periods * 2 / 3, Math.Round(1.3 * vendor.TruckCost)))],
        };
    }

    /// <summary>Has each store keep half an order of a few of the products that it sells.</summary>
    public static ScenarioData AddSafetyStock(ScenarioData data, Dice dice)
    {
        const int ProductsOfStore = 3;
        var terms = new List<StoreProduct>();
        for (var store = 0; store < data.Stores.Length; store++)
        {
            var sold = data.Demand.Of(store);
            for (var i = 0; i < ProductsOfStore && !sold.IsEmpty; i++)
            {
                var order = sold[dice.Below(sold.Length)];
                terms.Add(new StoreProduct(store, order.Product, SafetyStock: (order.Quantity + 1) / 2));
            }
        }
        return data with { StoreProducts = [.. terms.DistinctBy(row => (row.Store, row.Product)).OrderBy(row => (row.Store, row.Product))] };
    }
}
