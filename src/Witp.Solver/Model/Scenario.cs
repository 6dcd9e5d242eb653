using System.Collections.Immutable;

namespace Witp.Solver;

/// <summary>An immutable, validated scenario.</summary>
public sealed class Scenario
{
    public const int MaxPeriods = 1000;

    /// <summary>The most units of one product that a scenario may demand, which keeps every shipment within an int.</summary>
    public const int MaxUnitsOfProduct = 1_000_000_000;

    private readonly bool[] warehouseClosed;
    private readonly ImmutableArray<int>[] vendorsOfProduct;
    private readonly StoreProduct[][] termsOfStore;

    private Scenario(ScenarioData data)
    {
        Data = data;
        warehouseClosed = new bool[Periods];
        foreach (var closure in data.Closed.Where(closure => closure.Type == SiteType.Warehouse))
        {
            warehouseClosed[closure.Period] = true;
        }
        var closures = data.Closed.ToLookup(closure => (closure.Type, closure.Site));
        var rates = data.TruckCosts.ToLookup(rate => (rate.Type, rate.Site));
        Lane LaneOf(Site site, SiteType type, int index) =>
            new(site, Settings, warehouseClosed, closures[(type, index)], rates[(type, index)]);
        InboundLanes = [.. Vendors.Select((vendor, index) => LaneOf(vendor, SiteType.Vendor, index))];
        OutboundLanes = [.. Stores.Select((store, index) => LaneOf(store, SiteType.Store, index))];

        var sources = data.Sourcing.ToLookup(source => source.Product, source => source.Vendor);
        vendorsOfProduct = [.. Products.Select((product, index) => sources[index].Prepend(product.Vendor).Distinct().ToImmutableArray())];
        var terms = data.StoreProducts.ToLookup(row => row.Store);
        termsOfStore = [.. Stores.Select((_, store) => terms[store].OrderBy(row => row.Product).ToArray())];
        Putaway = CrewModel.ForPutaway(Settings);
        Picking = CrewModel.ForPicking(Settings, data.Blocking);
    }

    /// <summary>The tables that this scenario was made from; change them with <c>with</c> to make a variant.</summary>
    public ScenarioData Data { get; }

    public ScenarioSettings Settings => Data.Settings;
    public int Periods => Settings.Periods;
    public bool IsCyclic => Settings.Horizon == Horizon.Cyclic;
    public ImmutableArray<Vendor> Vendors => Data.Vendors;
    public ImmutableArray<Store> Stores => Data.Stores;
    public ImmutableArray<Product> Products => Data.Products;
    public FlowTable Demand => Data.Demand;

    /// <summary>A lane for each vendor.</summary>
    public ImmutableArray<Lane> InboundLanes { get; }

    /// <summary>A lane for each store.</summary>
    public ImmutableArray<Lane> OutboundLanes { get; }

    public CrewModel Putaway { get; }
    public CrewModel Picking { get; }

    /// <exception cref="ScenarioException">The data has the problems that <see cref="Validate"/> lists.</exception>
    public static Scenario Create(ScenarioData data)
    {
        var problems = Validate(data);
        return problems.Count == 0 ? new Scenario(data) : throw new ScenarioException(problems);
    }

    /// <summary>Everything that keeps the data from being a scenario (the first thousand problems).</summary>
    public static IReadOnlyList<ScenarioProblem> Validate(ScenarioData data) => ScenarioValidator.Validate(data);

    public bool IsWarehouseClosed(int period) => warehouseClosed[period];

    /// <summary>The product's own vendor, then its further ones.</summary>
    public ImmutableArray<int> VendorsOf(int product) => vendorsOfProduct[product];

    /// <summary>The products that have terms of their own at a store, in product order.</summary>
    public ReadOnlySpan<StoreProduct> TermsAt(int store) => termsOfStore[store];

    /// <summary>The cost of holding a unit for a period at a store or at <see cref="Flow.Warehouse"/>.</summary>
    public double HoldingCost(int site, int product) => site == Flow.Warehouse
        ? Products[product].WarehouseHoldingCost
        : TermsOf(site, product).HoldingCost ?? Products[product].StoreHoldingCost;

    /// <summary>The least stock at a store; 0 at <see cref="Flow.Warehouse"/>.</summary>
    public int SafetyStock(int site, int product) => site == Flow.Warehouse ? 0 : TermsOf(site, product).SafetyStock;

    /// <summary>The room for stock at a store or at <see cref="Flow.Warehouse"/>; infinite without a limit.</summary>
    public double Space(int site) => (site == Flow.Warehouse ? Settings.WarehouseSpace : Stores[site].Space) ?? double.PositiveInfinity;

    /// <summary>The hours that it takes to put away and pick these units.</summary>
    public double Workload(double putawayUnits, double pickedUnits) => putawayUnits / Settings.PutawayRate + pickedUnits / Settings.PickRate;

    private StoreProduct TermsOf(int store, int product)
    {
        var index = TermsAt(store).BinarySearch(new ProductKey(product));
        return index >= 0 ? termsOfStore[store][index] : default;
    }

    private readonly record struct ProductKey(int Product) : IComparable<StoreProduct>
    {
        public int CompareTo(StoreProduct other) => Product.CompareTo(other.Product);
    }
}
