using System.Collections.Immutable;
using Witp.Solver;
using static Witp.Data.Tables.ColumnKind;

namespace Witp.Data.Tables;

/// <summary>The tables of a scenario. The editor, the importer and the exporters all work from this one description.</summary>
public static class Schema
{
    /// <summary>Its values are text in the clean form; <see cref="SettingSchema"/> describes each.</summary>
    public static TableSchema Settings { get; } = new("settings", "Settings", "The figures that hold for the whole scenario.", 1,
    [
        new("setting", "Setting", Id, "The name of the setting.") { IsRequired = true },
        new("value", "Value", Text, "Its value."),
    ])
    { IsRequired = true };

    public static TableSchema Vendors { get; } = new("vendors", "Vendors", "Who sends goods to the warehouse, and what their trucks cost.", 1,
        [Key("vendor", "Vendor"), .. Freight("from this vendor"), .. LaneRules("from the vendor to the warehouse"), DisplayName()])
    { IsRequired = true };

    public static TableSchema Stores { get; } = new("stores", "Stores", "Where goods are sold, and what it costs to deliver there.", 1,
    [
        Key("store", "Store"),
        .. Freight("to this store"),
        new("space", "Space", Number, "The most stock that the store can hold at the end of a period.") { Unit = "{volume}", BlankMeans = "No limit" },
        .. LaneRules("from the warehouse to the store"),
        DisplayName(),
    ])
    { IsRequired = true };

    public static TableSchema Products { get; } = new("products", "Products", "What is shipped, who supplies it, and what it costs to keep in stock.", 1,
    [
        Key("product", "Product"),
        VendorReference(),
        new("weight", "Weight", Number, "The weight of one unit.") { Unit = "{weight}", IsRequired = true, ExcludesLeast = true },
        new("volume", "Volume", Number, "The space that one unit takes.") { Unit = "{volume}", Default = 0 },
        new("warehouse_holding_cost", "Warehouse holding cost", Number, "The cost of keeping one unit in the warehouse for one period.") { Unit = "{money} a unit and period", IsRequired = true },
        new("store_holding_cost", "Store holding cost", Number, "The cost of keeping one unit in a store for one period.") { Unit = "{money} a unit and period", IsRequired = true },
        new("case_pack", "Case pack", Whole, "Every shipment is a whole number of cases of this size.") { Unit = "units", Default = 1, Least = 1, Most = 1_000_000, IsRule = true },
        DisplayName(),
    ])
    { IsRequired = true };

    public static TableSchema Demand { get; } = new("demand", "Demand", "What each store needs of each product in each period. Missing rows are 0; repeated rows add up.", 3,
        [StoreReference(), ProductReference(), PeriodColumn("When the store needs the goods."), Quantity("The units needed.")])
    { IsRequired = true, AddsUp = true };

    public static TableSchema Blocking { get; } = new("blocking", "Aisle blocking", "The time that pickers lose to each other in narrow aisles. The last row is the most pickers that the aisles take. Leave it empty for wide aisles.", 1,
    [
        new("pickers", "Pickers", Whole, "The pickers at work at once.") { IsRequired = true, Least = 1, Most = 10_000 },
        new("blocking", "Time lost", Number, "The share of their time that they lose: 0.05 is 5%.") { Unit = "share", IsRequired = true, Most = 1, ExcludesMost = true },
    ]);

    public static TableSchema Sourcing { get; } = new("sourcing", "Further vendors", "Other vendors who can supply a product, beside its own.", 2,
        [VendorReference(), ProductReference()]);

    public static TableSchema StoreProducts { get; } = new("store_products", "Store terms", "Holding costs and safety stock of single products at single stores.", 2,
    [
        StoreReference(),
        ProductReference(),
        new("holding_cost", "Holding cost", Number, "Replaces the product's store holding cost at this store.") { Unit = "{money} a unit and period", BlankMeans = "As the product" },
        new("safety_stock", "Safety stock", Whole, "The least stock at the end of every period.") { Unit = "units", Default = 0, Most = Scenario.MaxUnitsOfProduct, IsRule = true },
    ]);

    public static TableSchema Stock { get; } = new("stock", "Opening stock", "What is in stock before the first period. It needs an open horizon.", 2,
        [StoreOrWarehouse(), ProductReference(), Quantity("The units in stock.")])
    { IsRule = true, AddsUp = true };

    public static TableSchema Arrivals { get; } = new("arrivals", "Goods on their way", "Goods that are already paid for and on the road. They need an open horizon.", 3,
        [StoreOrWarehouse(), ProductReference(), PeriodColumn("When the goods arrive."), Quantity("The units that arrive.")])
    { IsRule = true, AddsUp = true };

    public static TableSchema Closed { get; } = new("closed", "Closed periods", "When the warehouse handles nothing, a vendor sends nothing or a store receives nothing.", 3,
    [
        new("type", "Type", Choice, "The kind of site.") { IsRequired = true, Choices = ["warehouse", "vendor", "store"] },
        new("name", "Vendor or store", Id, "The vendor's or store's code; blank for the warehouse.") { BlankMeans = "Warehouse" },
        PeriodColumn("When it is closed."),
    ])
    { IsRule = true };

    public static TableSchema TruckCosts { get; } = new("truck_costs", "Truck rates by period", "Truck costs that differ in single periods, such as peak-season rates.", 3,
    [
        new("type", "Type", Choice, "The kind of site.") { IsRequired = true, Choices = ["vendor", "store"] },
        new("name", "Vendor or store", Id, "The vendor's or store's code.") { IsRequired = true },
        PeriodColumn("When the warehouse handles the truck."),
        new("cost", "Truck cost", Number, "The cost of one truck in that period.") { Unit = "{money} a truck", IsRequired = true },
    ])
    { IsRule = true };

    public static ImmutableArray<TableSchema> All { get; } =
        [Settings, Vendors, Stores, Products, Demand, Blocking, Sourcing, StoreProducts, Stock, Arrivals, Closed, TruckCosts];

    public static TableSchema? Find(string? name) => All.FirstOrDefault(table => table.Name == name);

    /// <summary>The table that a row's <c>name</c> refers to, by its <c>type</c>; null for the warehouse.</summary>
    public static TableSchema? SitesOfType(string? type) => type switch { "vendor" => Vendors, "store" => Stores, _ => null };

    internal static Column VendorReference() => new("vendor", "Vendor", Id, "The vendor's code.") { IsRequired = true, References = "vendors" };

    internal static Column StoreReference() => new("store", "Store", Id, "The store's code.") { IsRequired = true, References = "stores" };

    internal static Column ProductReference() => new("product", "Product", Id, "The product's code.") { IsRequired = true, References = "products" };

    internal static Column PeriodColumn(string help) => new("period", "Period", Period, help) { IsRequired = true, Least = 1, Most = Scenario.MaxPeriods };

    internal static Column Quantity(string help) => new("quantity", "Quantity", Whole, help) { Unit = "units", IsRequired = true, Most = Scenario.MaxUnitsOfProduct };

    private static Column Key(string name, string label) => new(name, label, Id, $"The {name}'s code, as the other tables give it.") { IsRequired = true };

    private static Column DisplayName() => new("name", "Name", Text, "Shown beside the code.");

    private static Column StoreOrWarehouse() => new("store", "Store", Id, "The store's code; blank for the warehouse.") { References = "stores", BlankMeans = "Warehouse" };

    private static Column[] Freight(string lane) =>
    [
        new("truck_cost", "Truck cost", Number, $"The cost of one truck {lane}, however full.") { Unit = "{money} a truck", IsRequired = true },
        new("cost_per_weight", "Cost by weight", Number, "Freight paid by weight, on top of the truck cost.") { Unit = "{money} a {weight}", Default = 0 },
    ];

    private static Column[] LaneRules(string road) =>
    [
        new("lead_time", "Lead time", Whole, $"Whole periods on the road {road}.") { Unit = "periods", Default = 0, Most = Scenario.MaxPeriods, IsRule = true },
        new("truck_capacity", "Truck capacity", Number, "The weight that a truck takes on this lane.") { Unit = "{weight}", BlankMeans = "As in the settings", ExcludesLeast = true, IsRule = true },
        new("truck_volume", "Truck volume", Number, "The volume that a truck takes on this lane.") { Unit = "{volume}", BlankMeans = "As in the settings", ExcludesLeast = true, IsRule = true },
    ];
}
