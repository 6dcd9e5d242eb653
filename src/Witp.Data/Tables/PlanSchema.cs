using System.Collections.Immutable;
using static Witp.Data.Tables.ColumnKind;

namespace Witp.Data.Tables;

/// <summary>The tables of a plan.</summary>
public static class PlanSchema
{
    private const string Handled = "When the warehouse handles the shipment.";

    public static TableSchema Inbound { get; } = new("inbound", "Purchases", "What the warehouse receives from each vendor.", 3,
        [Schema.VendorReference(), Schema.ProductReference(), Schema.PeriodColumn(Handled), Schema.Quantity("The units received.")])
    { IsRequired = true, AddsUp = true };

    public static TableSchema Outbound { get; } = new("outbound", "Deliveries", "What the warehouse sends to each store.", 3,
        [Schema.StoreReference(), Schema.ProductReference(), Schema.PeriodColumn(Handled), Schema.Quantity("The units sent.")])
    { IsRequired = true, AddsUp = true };

    public static TableSchema Workforce { get; } = new("workforce", "Staffing", "Who works in each period.", 2,
    [
        new("activity", "Activity", Choice, "The kind of work.") { IsRequired = true, Choices = ["putaway", "picking"] },
        Schema.PeriodColumn("When they work."),
        new("permanent", "Permanent", Whole, "Permanent workers, the same in every period.") { IsRequired = true, Most = 1e9 },
        new("temporary", "Temporary", Whole, "Temporary workers.") { Default = 0, Most = 1e9 },
    ]);

    public static ImmutableArray<TableSchema> All { get; } = [Inbound, Outbound, Workforce];
}
