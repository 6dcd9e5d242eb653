using Witp.Solver;

namespace Witp.Data.Export;

/// <summary>One of the eight parts of a plan's cost, with its key in summary.json and its wording for people.</summary>
public sealed record CostPart(string Key, string Label, Func<Costs, double> Of)
{
    public static IReadOnlyList<CostPart> All { get; } =
    [
        new("inbound_trucks", "Trucks from vendors", costs => costs.InboundTrucks),
        new("outbound_trucks", "Trucks to stores", costs => costs.OutboundTrucks),
        new("inbound_weight", "Weight from vendors", costs => costs.InboundWeight),
        new("outbound_weight", "Weight to stores", costs => costs.OutboundWeight),
        new("warehouse_holding", "Warehouse stock", costs => costs.WarehouseHolding),
        new("store_holding", "Store stock", costs => costs.StoreHolding),
        new("permanent_labor", "Permanent workers", costs => costs.PermanentLabor),
        new("temporary_labor", "Temporary workers", costs => costs.TemporaryLabor),
    ];
}
