namespace Witp.Solver;

public enum SiteType
{
    Warehouse,
    Vendor,
    Store,
}

/// <summary>A vendor or a store, with the terms of the lane between it and the warehouse.</summary>
public abstract record Site(string Id, double TruckCost)
{
    /// <summary>For display only.</summary>
    public string? Name { get; init; }
    public double CostPerWeight { get; init; }

    /// <summary>Whole periods on the road.</summary>
    public int LeadTime { get; init; }
    public double? TruckCapacity { get; init; }
    public double? TruckVolume { get; init; }
}

public sealed record Vendor(string Id, double TruckCost) : Site(Id, TruckCost);

public sealed record Store(string Id, double TruckCost) : Site(Id, TruckCost)
{
    /// <summary>The most volume in stock at the end of a period; null for no limit.</summary>
    public double? Space { get; init; }
}
