using Witp.Solver;

namespace Witp.Data.Tables;

/// <summary>Turns the solver's model into tables. A value that equals its default is left blank.</summary>
internal static class Tabulation
{
    public static IEnumerable<Table> Of(ScenarioData data)
    {
        string[] vendors = [.. data.Vendors.Select(vendor => vendor.Id)], stores = [.. data.Stores.Select(store => store.Id)], products = [.. data.Products.Select(product => product.Id)];
        string? SiteOf(SiteType type, int site) => type switch { SiteType.Vendor => vendors[site], SiteType.Store => stores[site], _ => null };
        return
        [
            Table.Of(Schema.Settings, Settings(data.Settings).Where(row => !row[1].IsBlank)),
            Rows(Schema.Vendors, data.Vendors, v => [v.Id, v.TruckCost, v.CostPerWeight, v.LeadTime, v.TruckCapacity, v.TruckVolume, v.Name]),
            Rows(Schema.Stores, data.Stores, s => [s.Id, s.TruckCost, s.CostPerWeight, s.Space, s.LeadTime, s.TruckCapacity, s.TruckVolume, s.Name]),
            Rows(Schema.Products, data.Products, p => [p.Id, vendors[p.Vendor], p.Weight, p.Volume, p.WarehouseHoldingCost, p.StoreHoldingCost, p.CasePack, p.Name]),
            Flows(Schema.Demand, data.Demand, stores, products),
            Rows(Schema.Blocking, data.Blocking, point => [point.Pickers, point.Blocking]),
            Rows(Schema.Sourcing, data.Sourcing, source => [vendors[source.Vendor], products[source.Product]]),
            Rows(Schema.StoreProducts, data.StoreProducts, terms => [stores[terms.Store], products[terms.Product], terms.HoldingCost, terms.SafetyStock]),
            Flows(Schema.Stock, data.Stock, stores, products),
            Flows(Schema.Arrivals, data.Arrivals, stores, products),
            Rows(Schema.Closed, data.Closed, closure => [Word(closure.Type), SiteOf(closure.Type, closure.Site), closure.Period + 1]),
            Rows(Schema.TruckCosts, data.TruckCosts, rate => [Word(rate.Type), SiteOf(rate.Type, rate.Site), rate.Period + 1, rate.Cost]),
        ];
    }

    private static Table Flows(TableSchema schema, FlowTable flows, string[] sites, string[] products)
    {
        var builder = new TableBuilder(schema);
        int[] siteCodes = [.. sites.Select(builder.Pool(0).Add)], productCodes = [.. products.Select(builder.Pool(1).Add)];
        var quantity = schema.KeyCount;
        foreach (var flow in flows.Rows)
        {
            builder.SetCode(0, flow.Site == Flow.Warehouse ? 0 : siteCodes[flow.Site]);
            builder.SetCode(1, productCodes[flow.Product]);
            if (quantity > 2)
            {
                builder.SetNumber(2, flow.Period + 1);
            }
            builder.SetNumber(quantity, flow.Quantity);
            builder.EndRow();
        }
        return builder.Build();
    }

    private static Table Rows<T>(TableSchema schema, IEnumerable<T> rows, Func<T, Cell[]> cells) =>
        Table.Of(schema, rows.Select(row => cells(row).Select((cell, i) => cell == schema.Columns[i].Default ? Cell.Blank : cell).ToArray()));

    private static string Word<T>(T value) where T : struct, Enum => value.ToString().ToLowerInvariant();

    private static Cell[][] Settings(ScenarioSettings settings) =>
    [
        ["name", settings.Name],
        ["currency", settings.Currency],
        ["weight_unit", settings.WeightUnit],
        ["volume_unit", settings.VolumeUnit],
        ["periods", settings.Periods],
        ["start_date", settings.StartDate?.ToString(Column.DateFormat, System.Globalization.CultureInfo.InvariantCulture)],
        ["period_days", settings.PeriodDays],
        ["horizon", Word(settings.Horizon)],
        ["truck_capacity", settings.TruckCapacity],
        ["truck_volume", settings.TruckVolume],
        ["warehouse_space", settings.WarehouseSpace],
        ["hours_per_period", settings.HoursPerPeriod],
        ["putaway_rate", settings.PutawayRate],
        ["pick_rate", settings.PickRate],
        ["permanent_wage", settings.PermanentWage],
        ["max_workload", settings.MaxWorkload],
        ["temporary_ratio", settings.TemporaryRatio],
        ["temporary_wage", settings.TemporaryWage],
        ["temporary_putaway_productivity", settings.TemporaryPutawayProductivity],
        ["temporary_pick_productivity", settings.TemporaryPickProductivity],
    ];
}
