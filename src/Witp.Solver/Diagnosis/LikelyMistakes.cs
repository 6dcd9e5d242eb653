using static Witp.Solver.Wording;

namespace Witp.Solver;

/// <summary>Finds data that the model takes but a planner hardly means: a wrong unit, a slipped decimal point, rows left out.</summary>
internal sealed class LikelyMistakes
{
    private const double OutlierFactor = 100;

    // With fewer rows, the others say little about what is usual.
    private const int FewestDemandRows = 5;

    private readonly Scenario scenario;
    private readonly Wording words;
    private readonly FindingList findings = new();
    private readonly ProductDemand[] demand;

    private LikelyMistakes(Scenario scenario) => (this.scenario, words, demand) = (scenario, new Wording(scenario), new ProductDemand[scenario.Products.Length]);

    public static IReadOnlyList<Finding> In(Scenario scenario)
    {
        var mistakes = new LikelyMistakes(scenario);
        mistakes.SurveyDemand();
        mistakes.CheckUse();
        mistakes.CheckVolumes();
        mistakes.CheckProducts();
        mistakes.CheckCosts();
        mistakes.CheckLeadTimes("vendors", scenario.Vendors.As<Site>().AsSpan());
        mistakes.CheckLeadTimes("stores", scenario.Stores.As<Site>().AsSpan());
        return mistakes.findings.ToList();
    }

    private void SurveyDemand()
    {
        var rows = scenario.Demand.Rows;
        for (var i = 0; i < rows.Length; i++)
        {
            var (store, product, _, quantity) = rows[i];
            ref var seen = ref demand[product];
            if (i == 0 || rows[i - 1].Product != product || rows[i - 1].Site != store)
            {
                var lane = scenario.OutboundLanes[store];
                seen.Lightest = seen.Lightest?.TruckCapacity <= lane.TruckCapacity ? seen.Lightest : lane;
                seen.Smallest = seen.Smallest?.TruckVolume <= lane.TruckVolume ? seen.Smallest : lane;
            }
            seen.Rows++;
            seen.SecondLargest = Math.Max(seen.SecondLargest, Math.Min(seen.Largest, quantity));
            if (quantity > seen.Largest)
            {
                (seen.Largest, seen.LargestRow) = (quantity, i);
            }
        }
    }

    private void CheckUse()
    {
        if (scenario.Demand.Count == 0)
        {
            Warn(FindingKind.Unused, "No store has any demand.", "Enter or import the demand.", new("demand"));
            return;
        }
        for (var store = 0; store < scenario.Stores.Length; store++)
        {
            if (scenario.Demand.Of(store).IsEmpty)
            {
                Warn(FindingKind.Unused, $"{words.Place(store)} has no demand.", "Enter its demand, or remove the store.", new("stores", store, "store"));
            }
        }
        var supplies = new bool[scenario.Vendors.Length];
        for (var product = 0; product < demand.Length; product++)
        {
            foreach (var vendor in scenario.VendorsOf(product))
            {
                supplies[vendor] = true;
            }
            if (demand[product].Rows == 0)
            {
                Warn(FindingKind.Unused, $"No store has demand for {scenario.Products[product].Id}.", "Enter its demand, or remove the product.", new("products", product, "product"));
            }
        }
        for (var vendor = 0; vendor < supplies.Length; vendor++)
        {
            if (!supplies[vendor])
            {
                Warn(FindingKind.Unused, $"{Name(scenario.Vendors[vendor])} supplies no product.", "Name it as a product's vendor, or remove it.", new("vendors", vendor, "vendor"));
            }
        }
    }

    private void CheckVolumes()
    {
        if (demand.Length > 0 && scenario.Products.All(product => product.Volume == 0)
            && (scenario.Settings.WarehouseSpace is not null || scenario.Stores.Any(store => store.Space is not null)
                || scenario.InboundLanes.Concat(scenario.OutboundLanes).Any(lane => double.IsFinite(lane.TruckVolume))))
        {
            Warn(FindingKind.Unused, "No product has a volume, so the limits on space and truck volume have no effect.", "Enter the products' volumes.", new("products", 0, "volume"));
        }
    }

    private void CheckProducts()
    {
        for (var product = 0; product < demand.Length; product++)
        {
            var seen = demand[product];
            if (seen.Rows == 0)
            {
                continue;
            }
            var (lightest, smallest) = (seen.Lightest!, seen.Smallest!);
            foreach (var vendor in scenario.VendorsOf(product))
            {
                var lane = scenario.InboundLanes[vendor];
                (lightest, smallest) = (lane.TruckCapacity < lightest.TruckCapacity ? lane : lightest, lane.TruckVolume < smallest.TruckVolume ? lane : smallest);
            }
            CheckFit(product, "weight", "weighs", scenario.Products[product].Weight, lightest, lightest.TruckCapacity, words.Weight);
            CheckFit(product, "volume", "takes up", scenario.Products[product].Volume, smallest, smallest.TruckVolume, words.Volume);
            if (seen.Rows >= FewestDemandRows && seen.Largest >= OutlierFactor * seen.SecondLargest)
            {
                var row = scenario.Demand.Rows[seen.LargestRow];
                Warn(FindingKind.Outlier, $"{words.Place(row.Site)} needs {words.Units(row.Quantity, product)} {words.During(row.Period)}; no other demand for it is above {Number(seen.SecondLargest)}.",
                    "Check the quantity for extra digits.", new("demand", seen.LargestRow, "quantity"));
            }
        }
    }

    private void CheckFit(int index, string column, string verb, double size, Lane lane, double truck, Func<double, string> amount)
    {
        var product = scenario.Products[index];
        if (size * product.CasePack > truck * (1 + Lane.TruckTolerance))
        {
            var isUnit = size > truck || product.CasePack == 1;
            Warn(FindingKind.Oversized,
                $"One {(isUnit ? "unit" : "case")} of {product.Id} {verb} {amount(isUnit ? size : size * product.CasePack)}, more than the {amount(truck)} that a truck {(lane.Site is Vendor ? "from" : "to")} {Name(lane.Site)} takes.",
                $"Check that its {column} is that of one unit, in the same measure as the trucks'. As it is, a plan spreads it over several trucks.", new("products", index, column));
        }
    }

    private void CheckCosts()
    {
        var (products, terms, rates) = (scenario.Products, scenario.Data.StoreProducts, scenario.Data.TruckCosts);
        CheckOutliers("products", "warehouse_holding_cost", products.Length, row => products[row].WarehouseHoldingCost, row => $"The warehouse holding cost of {products[row].Id}");
        CheckOutliers("products", "store_holding_cost", products.Length, row => products[row].StoreHoldingCost, row => $"The store holding cost of {products[row].Id}");
        CheckOutliers("vendors", "truck_cost", scenario.Vendors.Length, row => scenario.Vendors[row].TruckCost, row => $"The truck cost of {Name(scenario.Vendors[row])}");
        CheckOutliers("stores", "truck_cost", scenario.Stores.Length, row => scenario.Stores[row].TruckCost, row => $"The truck cost of {words.Place(row)}");
        for (var row = 0; row < terms.Length; row++)
        {
            if (terms[row].HoldingCost is { } cost && products[terms[row].Product] is var product && IsOutlier(cost, product.StoreHoldingCost))
            {
                WarnOfOutlier($"The holding cost of {product.Id} at {words.Place(terms[row].Store)}", cost, product.StoreHoldingCost, new("store_products", row, "holding_cost"));
            }
        }
        for (var row = 0; row < rates.Length; row++)
        {
            Site site = rates[row].Type == SiteType.Vendor ? scenario.Vendors[rates[row].Site] : scenario.Stores[rates[row].Site];
            if (IsOutlier(rates[row].Cost, site.TruckCost))
            {
                WarnOfOutlier($"The truck cost of {Name(site)} {words.During(rates[row].Period)}", rates[row].Cost, site.TruckCost, new("truck_costs", row, "cost"));
            }
        }
    }

    private void CheckOutliers(string table, string column, int rows, Func<int, double> value, Func<int, string> subject)
    {
        var given = new List<double>();
        for (var row = 0; row < rows; row++)
        {
            if (value(row) > 0)
            {
                given.Add(value(row));
            }
        }
        given.Sort();
        var median = given.Count == 0 ? 0 : given[(given.Count - 1) / 2];
        for (var row = 0; row < rows; row++)
        {
            if (IsOutlier(value(row), median))
            {
                WarnOfOutlier(subject(row), value(row), median, new(table, row, column));
            }
        }
    }

    private void CheckLeadTimes(string table, ReadOnlySpan<Site> sites)
    {
        for (var row = 0; row < sites.Length; row++)
        {
            if (sites[row].LeadTime >= Math.Max(2, scenario.Periods))
            {
                Warn(FindingKind.Outlier, $"The lead time of {Name(sites[row])} is {Count(sites[row].LeadTime, words.Noun)}, and the whole scenario has {Number(scenario.Periods)}.",
                    $"Check that it is counted in {words.Noun}s.", new(table, row, "lead_time"));
            }
        }
    }

    private static bool IsOutlier(double value, double usual) => usual > 0 && value >= OutlierFactor * usual * (1 - 1e-9);

    private void WarnOfOutlier(string subject, double value, double usual, CellReference cell) =>
        Warn(FindingKind.Outlier, $"{subject} is {Number(value)}, which is {Number(Math.Round(value / usual))} times the usual {Number(usual)}.", "Check its decimal point and its unit.", cell);

    private void Warn(FindingKind kind, string message, string remedy, CellReference cell) => findings.Add(new Finding(kind, Capitalized(message), remedy, cell));

    private struct ProductDemand
    {
        public int Rows, Largest, LargestRow, SecondLargest;

        // Among the stores that need it, the lanes whose trucks take the least weight and the least volume.
        public Lane? Lightest, Smallest;
    }
}
