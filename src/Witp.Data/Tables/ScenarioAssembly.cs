using System.Collections.Immutable;
using Witp.Solver;

namespace Witp.Data.Tables;

/// <summary>Turns tables into a scenario: first the checks of single cells and references, then the model's own.</summary>
internal sealed class ScenarioAssembly(ScenarioTables tables)
{
    private readonly TableChecks checks = new();

    public static Scenario? Run(ScenarioTables tables, out IReadOnlyList<ScenarioProblem> problems)
    {
        var assembly = new ScenarioAssembly(tables);
        assembly.Check();
        problems = assembly.checks.Problems;
        var data = problems.Count == 0 ? assembly.Data() : null;
        try
        {
            return problems.Count == 0 ? Scenario.Create(data!) : null;
        }
        catch (ScenarioException invalid)
        {
            problems = TableRows.Of(tables, data!, invalid.Problems);
            return null;
        }
    }

    private void Check()
    {
        CheckSettings();
        foreach (var list in (TableSchema[])[Schema.Vendors, Schema.Stores, Schema.Products])
        {
            var table = tables[list];
            var ids = checks.Ids[list.Name] = new(table.RowCount);
            for (var row = 0; row < table.RowCount; row++)
            {
                if (table[row, 0].Text is { } id && !ids.TryAdd(id, row))
                {
                    checks.Report(list, row, list.Columns[0].Name, $"{list.Columns[0].Name} {id} is listed twice.");
                }
            }
        }
        foreach (var table in tables.All)
        {
            checks.CheckCells(table);
        }
        CheckSiteNames(tables[Schema.Closed]);
        CheckSiteNames(tables[Schema.TruckCosts]);
    }

    private void CheckSettings()
    {
        var table = tables[Schema.Settings];
        for (var row = 0; row < table.RowCount && checks.Problems.Count < TableChecks.MostProblems; row++)
        {
            if (table[row, 0].Text is { } name && (SettingSchema.Find(name) is null || tables.RowOfSetting(name) != row))
            {
                checks.Report(Schema.Settings, row, "setting", SettingSchema.Find(name) is null ? $"there is no setting called {name}." : $"{name} is given twice.");
            }
        }
        foreach (var setting in SettingSchema.All)
        {
            var value = tables.Setting(setting.Name);
            if (setting.Check(value) is { } fault)
            {
                checks.Report(Schema.Settings, null, setting.Name, fault);
            }
            else if (setting.Name == "periods")
            {
                checks.Periods = (int)value.Number!;
            }
        }
    }

    private void CheckSiteNames(Table table)
    {
        for (var row = 0; row < table.RowCount; row++)
        {
            var (type, name) = (table[row, 0].Text, table[row, 1].Text);
            if (Schema.SitesOfType(type) is not { } sites)
            {
                if (type == "warehouse" && name is not null)
                {
                    checks.Report(table.Schema, row, "name", "must be blank for the warehouse.");
                }
            }
            else if (name is not null)
            {
                checks.CheckReference(table.Schema, row, "name", sites.Name, name);
            }
            else if (!table.Schema.Columns[1].IsRequired)
            {
                checks.Report(table.Schema, row, "name", $"needs the {type}'s code.");
            }
        }
    }

    private ScenarioData Data() => new()
    {
        Settings = Settings(new Fields(name => tables.Setting(name) is { IsBlank: false } given ? given : SettingSchema.Find(name)!.Default)),
        Vendors = Each(Schema.Vendors, row => (Vendor)WithLane(new Vendor(row.Text("vendor")!, row.Number("truck_cost")), row)),
        Stores = Each(Schema.Stores, row => (Store)WithLane(new Store(row.Text("store")!, row.Number("truck_cost")) { Space = row.Optional("space") }, row)),
        Products = Each(Schema.Products, row => new Product(row.Text("product")!, Position(row, "vendor"), row.Number("weight"), row.Number("warehouse_holding_cost"), row.Number("store_holding_cost"))
        {
            Name = row.Text("name"),
            Volume = row.Number("volume"),
            CasePack = row.Whole("case_pack"),
        }),
        Demand = checks.ToFlows(tables[Schema.Demand]),
        Blocking = Each(Schema.Blocking, row => new BlockingPoint(row.Whole("pickers"), row.Number("blocking"))),
        Sourcing = Each(Schema.Sourcing, row => new Source(Position(row, "vendor"), Position(row, "product"))),
        StoreProducts = Each(Schema.StoreProducts, row => new StoreProduct(Position(row, "store"), Position(row, "product"), row.Optional("holding_cost"), row.Whole("safety_stock"))),
        Stock = checks.ToFlows(tables[Schema.Stock]),
        Arrivals = checks.ToFlows(tables[Schema.Arrivals]),
        Closed = Each(Schema.Closed, row => new Closure(TypeOf(row), SiteOf(row), row.Whole("period") - 1)),
        TruckCosts = Each(Schema.TruckCosts, row => new TruckRate(TypeOf(row), SiteOf(row), row.Whole("period") - 1, row.Number("cost"))),
    };

    private static ScenarioSettings Settings(Fields settings) => new()
    {
        Name = settings.Text("name") ?? "",
        Currency = settings.Text("currency"),
        WeightUnit = settings.Text("weight_unit"),
        VolumeUnit = settings.Text("volume_unit"),
        Periods = settings.Whole("periods"),
        StartDate = Column.DateIn(settings.Text("start_date")),
        PeriodDays = settings.Whole("period_days"),
        Horizon = settings.Text("horizon") == "open" ? Horizon.Open : Horizon.Cyclic,
        TruckCapacity = settings.Number("truck_capacity"),
        TruckVolume = settings.Optional("truck_volume"),
        WarehouseSpace = settings.Optional("warehouse_space"),
        HoursPerPeriod = settings.Number("hours_per_period"),
        PutawayRate = settings.Number("putaway_rate"),
        PickRate = settings.Number("pick_rate"),
        PermanentWage = settings.Number("permanent_wage"),
        MaxWorkload = settings.Optional("max_workload"),
        TemporaryRatio = settings.Number("temporary_ratio"),
        TemporaryWage = settings.Optional("temporary_wage"),
        TemporaryPutawayProductivity = settings.Number("temporary_putaway_productivity"),
        TemporaryPickProductivity = settings.Number("temporary_pick_productivity"),
    };

    private static Site WithLane(Site site, Fields row) => site with
    {
        Name = row.Text("name"),
        CostPerWeight = row.Number("cost_per_weight"),
        LeadTime = row.Whole("lead_time"),
        TruckCapacity = row.Optional("truck_capacity"),
        TruckVolume = row.Optional("truck_volume"),
    };

    private static SiteType TypeOf(Fields row) => row.Text("type") switch { "vendor" => SiteType.Vendor, "store" => SiteType.Store, _ => SiteType.Warehouse };

    private int SiteOf(Fields row) => Schema.SitesOfType(row.Text("type")) is { } sites ? checks.Ids[sites.Name][row.Text("name")!] : 0;

    private int Position(Fields row, string column) => checks.Ids[column + "s"][row.Text(column)!];

    private ImmutableArray<T> Each<T>(TableSchema schema, Func<Fields, T> make)
    {
        var table = tables[schema];
        var made = new T[table.RowCount];
        var row = 0;
        var fields = new Fields(name => schema.IndexOf(name) is var column && table[row, column] is { IsBlank: false } given ? given : schema.Columns[column].Default);
        for (; row < made.Length; row++)
        {
            made[row] = make(fields);
        }
        return System.Runtime.InteropServices.ImmutableCollectionsMarshal.AsImmutableArray(made);
    }

    /// <summary>Checked cells by name, with defaults in place of blanks.</summary>
    private sealed class Fields(Func<string, Cell> cell)
    {
        public string? Text(string name) => cell(name).Text;

        public double? Optional(string name) => cell(name).Number;

        public double Number(string name) => cell(name).Number!.Value;

        public int Whole(string name) => (int)Number(name);
    }
}
