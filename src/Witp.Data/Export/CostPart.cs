using Witp.Solver;

namespace Witp.Data.Export;

/// <summary>One of the eight parts of a plan's cost, with its key in summary.json and its wording for people.</summary>
public sealed record CostPart(string Key, string Label, Func<Costs, double> Of)
{
    public static IReadOnlyList<CostPart> All { get; } =
    [
        new("inbound_trucks", "Inbound trucks", costs => costs.InboundTrucks),
        new("outbound_trucks", "Outbound trucks", costs => costs.OutboundTrucks),
        new("inbound_weight", "Inbound freight by weight", costs => costs.InboundWeight),
        new("outbound_weight", "Outbound freight by weight", costs => costs.OutboundWeight),
        new("warehouse_holding", "Warehouse holding", costs => costs.WarehouseHolding),
        new("store_holding", "Store holding", costs => costs.StoreHolding),
        new("permanent_labor", "Permanent labor", costs => costs.PermanentLabor),
        new("temporary_labor", "Temporary labor", costs => costs.TemporaryLabor),
    ];
}
