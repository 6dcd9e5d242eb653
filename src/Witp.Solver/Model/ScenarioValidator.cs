using System.Collections.Immutable;
using static System.FormattableString;

namespace Witp.Solver;

internal sealed class ScenarioValidator(ScenarioData data)
{
    private const int MostProblems = 1000;
    private const double LargestNumber = 1e12;
    private const int MostPickers = 10_000;

    private readonly List<ScenarioProblem> problems = [];
    private readonly ScenarioSettings settings = data.Settings;
    private string table = "settings";
    private int? row;

    public static IReadOnlyList<ScenarioProblem> Validate(ScenarioData data)
    {
        var validator = new ScenarioValidator(data);
        validator.CheckSettings();
        validator.CheckLists();
        var referencesHold = validator.CheckFlows();
        if (referencesHold)
        {
            validator.CheckDemandTotals();
        }
        return validator.problems;
    }

    private void CheckSettings()
    {
        Require(settings.Periods is >= 1 and <= Scenario.MaxPeriods, "periods", Invariant($"must be from 1 to {Scenario.MaxPeriods:N0}."));
        Positive(settings.HoursPerPeriod, "hours_per_period");
        Positive(settings.TruckCapacity, "truck_capacity");
        Positive(settings.TruckVolume, "truck_volume");
        NotNegative(settings.WarehouseSpace, "warehouse_space");
        Positive(settings.PutawayRate, "putaway_rate");
        Positive(settings.PickRate, "pick_rate");
        NotNegative(settings.MaxWorkload, "max_workload");
        NotNegative(settings.PermanentWage, "permanent_wage");
        NotNegative(settings.TemporaryWage, "temporary_wage");
        NotNegative(settings.TemporaryRatio, "temporary_ratio");
        Require(settings.TemporaryWage is not null || !(settings.TemporaryRatio > 0), "temporary_wage", "is needed where temporary workers are allowed.");
        Require(settings.TemporaryPutawayProductivity is > 0 and <= 1, "temporary_putaway_productivity", "must be above 0 and at most 1.");
        Require(settings.TemporaryPickProductivity is > 0 and <= 1, "temporary_pick_productivity", "must be above 0 and at most 1.");
        Require(settings.PeriodDays is >= 1 and <= 366, "period_days", "must be from 1 to 366.");
        Require(settings.StartDate is null or { Year: >= 1900 and <= 3000 }, "start_date", "must lie between the years 1900 and 3000.");
    }

    private void CheckLists()
    {
        Each("vendors", data.Vendors, vendor => vendor.Id, "vendor", vendor => CheckSite(vendor, "vendor"));
        Each("stores", data.Stores, store => store.Id, "store", store =>
        {
            CheckSite(store, "store");
            NotNegative(store.Space, "space");
        });
        Each("products", data.Products, product => product.Id, "product", product =>
        {
            Require(!string.IsNullOrWhiteSpace(product.Id), "product", "must not be empty.");
            Known(product.Vendor, data.Vendors.Length, "vendor");
            Positive(product.Weight, "weight");
            NotNegative(product.Volume, "volume");
            NotNegative(product.WarehouseHoldingCost, "warehouse_holding_cost");
            NotNegative(product.StoreHoldingCost, "store_holding_cost");
            Require(product.CasePack is >= 1 and <= 1_000_000, "case_pack", "must be from 1 to 1,000,000.");
        });
        Each("blocking", data.Blocking, point => point.Pickers, "pickers", point =>
        {
            Require(point.Pickers is >= 1 and <= MostPickers, "pickers", Invariant($"must be from 1 to {MostPickers:N0}."));
            Require(point.Blocking is >= 0 and < 1, "blocking", "must be at least 0 and below 1.");
        });
        Each("sourcing", data.Sourcing, _ => row, "product", source =>
        {
            Known(source.Vendor, data.Vendors.Length, "vendor");
            Known(source.Product, data.Products.Length, "product");
        });
        Each("store_products", data.StoreProducts, terms => (terms.Store, terms.Product), "product", terms =>
        {
            Known(terms.Store, data.Stores.Length, "store");
            Known(terms.Product, data.Products.Length, "product");
            NotNegative(terms.HoldingCost, "holding_cost");
            NotNegative(terms.SafetyStock, "safety_stock");
        });
        Each("closed", data.Closed, _ => row, "period", closure => CheckSitePeriod(closure.Type, closure.Site, closure.Period));
        Each("truck_costs", data.TruckCosts, rate => (rate.Type, rate.Site, rate.Period), "period", rate =>
        {
            Require(rate.Type != SiteType.Warehouse, "type", "must be vendor or store.");
            CheckSitePeriod(rate.Type, rate.Site, rate.Period);
            NotNegative(rate.Cost, "cost");
        });
    }

    private void CheckSite(Site site, string idColumn)
    {
        Require(!string.IsNullOrWhiteSpace(site.Id), idColumn, "must not be empty.");
        NotNegative(site.TruckCost, "truck_cost");
        NotNegative(site.CostPerWeight, "cost_per_weight");
        Require(site.LeadTime is >= 0 and <= Scenario.MaxPeriods, "lead_time", Invariant($"must be from 0 to {Scenario.MaxPeriods:N0} periods."));
        Positive(site.TruckCapacity, "truck_capacity");
        Positive(site.TruckVolume, "truck_volume");
    }

    private void CheckSitePeriod(SiteType type, int site, int period)
    {
        if (type != SiteType.Warehouse)
        {
            Known(site, type == SiteType.Vendor ? data.Vendors.Length : data.Stores.Length, "name");
        }
        CheckPeriod(period);
    }

    private bool CheckFlows()
    {
        var before = problems.Count;
        CheckFlows("demand", data.Demand, firstSite: 0);
        var demandHolds = problems.Count == before;
        foreach (var (name, flows) in new[] { ("stock", data.Stock), ("arrivals", data.Arrivals) })
        {
            CheckFlows(name, flows, Flow.Warehouse);
            row = null;
            Require(flows.Count == 0 || settings.Horizon == Horizon.Open, null, "needs an open horizon: a repeating cycle works out its own opening stock.");
        }
        var closed = data.Closed.Where(closure => closure.Type != SiteType.Vendor)
            .Select(closure => (closure.Type == SiteType.Store ? closure.Site : Flow.Warehouse, closure.Period)).ToHashSet();
        for (var i = 0; i < data.Arrivals.Count; i++)
        {
            row = i;
            var arrival = data.Arrivals.Rows[i];
            if (closed.Contains((arrival.Site, arrival.Period)))
            {
                Report("period", Invariant($"the {(arrival.Site == Flow.Warehouse ? "warehouse" : "store")} is closed in period {arrival.Period + 1}, so nothing can arrive."));
            }
        }
        return demandHolds && before < MostProblems;
    }

    private void CheckFlows(string name, FlowTable flows, int firstSite)
    {
        table = name;
        var rows = flows.Rows;
        int stores = data.Stores.Length, products = data.Products.Length, periods = name == "stock" ? 1 : settings.Periods;
        for (var i = 0; i < rows.Length && problems.Count < MostProblems; i++)
        {
            var (site, product, period, quantity) = rows[i];
            if (site >= firstSite && site < stores && (uint)product < products && (uint)period < periods && quantity >= 0)
            {
                continue;
            }
            row = i;
            Known(site - firstSite, stores - firstSite, "store");
            Known(product, products, "product");
            Require(name != "stock" || period == 0, null, "opening stock has no period.");
            CheckPeriod(period);
            NotNegative(quantity, "quantity");
        }
    }

    private void CheckDemandTotals()
    {
        table = "demand";
        var rows = data.Demand.Rows;
        var units = new long[data.Products.Length];
        for (var i = 0; i < rows.Length && problems.Count < MostProblems;)
        {
            var (store, product, _, _) = rows[i];
            long total = 0;
            for (; i < rows.Length && rows[i].Site == store && rows[i].Product == product; i++)
            {
                total += rows[i].Quantity;
            }
            units[product] += total;
            var pack = data.Products[product].CasePack;
            if (settings.Horizon == Horizon.Cyclic && pack > 1 && total % pack != 0)
            {
                var message = Invariant($"store {data.Stores[store].Id} needs {total:N0} units of {data.Products[product].Id} in a cycle, which is not whole cases of {pack:N0}; {pack - total % pack:N0} more would be.");
                problems.Add(new ScenarioProblem(new CellReference(table, i - 1, "quantity"), message) { IsBrokenCase = true });
            }
        }
        foreach (var terms in data.StoreProducts.Where(terms => (uint)terms.Product < units.Length))
        {
            units[terms.Product] += terms.SafetyStock;
        }
        row = null;
        foreach (var (product, _) in units.Index().Where(total => total.Item > Scenario.MaxUnitsOfProduct))
        {
            Report("quantity", Invariant($"{data.Products[product].Id} adds up to more than {Scenario.MaxUnitsOfProduct:N0} units; count it in larger units."));
        }
    }

    private void Each<T, TKey>(string name, ImmutableArray<T> rows, Func<T, TKey> key, string keyColumn, Action<T> check)
    {
        table = name;
        var seen = new HashSet<TKey>();
        for (var i = 0; i < rows.Length; i++)
        {
            row = i;
            check(rows[i]);
            Require(seen.Add(key(rows[i])), keyColumn, "repeats an earlier row.");
        }
    }

    private void CheckPeriod(int period)
    {
        if (period < 0 || period >= settings.Periods)
        {
            Report("period", Invariant($"period {period + 1L} is outside the scenario's periods, 1 to {settings.Periods}."));
        }
    }

    private void Known(int index, int count, string column) => Require(index >= 0 && index < count, column, "is not in its table.");

    private void Positive(double? value, string column)
    {
        Require(value is null or > 0, column, "must be above 0.");
        NotHuge(value, column);
    }

    private void NotNegative(double? value, string column)
    {
        Require(value is null or >= 0, column, "must be 0 or more.");
        NotHuge(value, column);
    }

    private void NotHuge(double? value, string column) => Require(!(value > LargestNumber), column, "must be at most a trillion.");

    private void Require(bool holds, string? column, string message)
    {
        if (!holds)
        {
            Report(column, message);
        }
    }

    private void Report(string? column, string message)
    {
        if (problems.Count < MostProblems)
        {
            problems.Add(new ScenarioProblem(new CellReference(table, row, column), message));
        }
    }
}
