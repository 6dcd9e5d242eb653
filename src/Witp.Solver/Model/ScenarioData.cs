using System.Collections.Immutable;

namespace Witp.Solver;

/// <summary>
/// A scenario's tables, not yet validated. Rows refer to vendors, stores and products by their position in these
/// lists, and count periods from 0. Pass it to <see cref="Scenario.Create"/>.
/// </summary>
public sealed record ScenarioData
{
    public required ScenarioSettings Settings { get; init; }
    public ImmutableArray<Vendor> Vendors { get; init; } = [];
    public ImmutableArray<Store> Stores { get; init; } = [];
    public ImmutableArray<Product> Products { get; init; } = [];
    public FlowTable Demand { get; init; } = FlowTable.Empty;

    /// <summary>Empty for wide aisles.</summary>
    public ImmutableArray<BlockingPoint> Blocking { get; init; } = [];
    public ImmutableArray<Source> Sourcing { get; init; } = [];
    public ImmutableArray<StoreProduct> StoreProducts { get; init; } = [];

    /// <summary>Opening stock at stores or at <see cref="Flow.Warehouse"/>; every row has period 0.</summary>
    public FlowTable Stock { get; init; } = FlowTable.Empty;

    /// <summary>Goods already paid for that reach a store or <see cref="Flow.Warehouse"/>.</summary>
    public FlowTable Arrivals { get; init; } = FlowTable.Empty;
    public ImmutableArray<Closure> Closed { get; init; } = [];
    public ImmutableArray<TruckRate> TruckCosts { get; init; } = [];
}

/// <summary>Holding costs are for one unit and period.</summary>
public sealed record Product(string Id, int Vendor, double Weight, double WarehouseHoldingCost, double StoreHoldingCost)
{
    /// <summary>For display only.</summary>
    public string? Name { get; init; }
    public double Volume { get; init; }
    public int CasePack { get; init; } = 1;
}

/// <summary>The share of their time that this many pickers lose to each other.</summary>
public readonly record struct BlockingPoint(int Pickers, double Blocking);

/// <summary>A further vendor of a product.</summary>
public readonly record struct Source(int Vendor, int Product);

/// <summary>Terms of one product at one store; a null holding cost keeps the product's.</summary>
public readonly record struct StoreProduct(int Store, int Product, double? HoldingCost = null, int SafetyStock = 0);

/// <summary>A period in which a site is closed. <paramref name="Site"/> is ignored for the warehouse.</summary>
public readonly record struct Closure(SiteType Type, int Site, int Period);

/// <summary>A lane's truck cost in one warehouse period.</summary>
public readonly record struct TruckRate(SiteType Type, int Site, int Period, double Cost);
