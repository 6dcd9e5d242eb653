using Witp.Solver.Tests.Diagnosis;

namespace Witp.Solver.Tests.Solving;

/// <summary>Seeded scenarios whose costs and rules pull in different directions.</summary>
internal sealed class RandomScenarios(int seed)
{
    private readonly Random random = new(seed);

    /// <summary>All rules mixed, with limits that a plan barely meets; small enough to prove in a moment.</summary>
    public static Scenario Tight(int seed) => Scenario.Create(new RandomScenarios(seed).Priced(Enumerable.Range(100 * seed, 100)
        .Select(draw => new PlantedScenario(draw).Data)
        .First(data => data.Settings.Periods <= 4 && data.Settings.Periods * data.Stores.Length * data.Products.Length is >= 6 and <= 18)));

    /// <summary>The same without limits on space, aisles and workload.</summary>
    public static Scenario Roomy(int seed)
    {
        var data = Tight(seed).Data;
        return Scenario.Create(data with
        {
            Blocking = [],
            Stores = [.. data.Stores.Select(store => store with { Space = null })],
            Settings = data.Settings with { WarehouseSpace = null, MaxWorkload = null },
        });
    }

    /// <summary>So few cases that every plan can be tried. Some have no plan.</summary>
    public static Scenario Minute(int seed) => Scenario.Create(new RandomScenarios(seed).MinuteData());

    private bool Chance(double share) => random.NextDouble() < share;

    private double Between(double low, double high) => Math.Round(low + (high - low) * random.NextDouble(), 2);

    private T OneOf<T>(params T[] values) => values[random.Next(values.Length)];

    private ScenarioData Priced(ScenarioData data) => data with
    {
        Settings = data.Settings with
        {
            PermanentWage = OneOf(0, 0.3, 1, 4),
            TemporaryWage = OneOf(0, 0.5, 3),
            TemporaryRatio = OneOf(0, 0.5, 2),
            TemporaryPutawayProductivity = OneOf(0.6, 1),
            TemporaryPickProductivity = OneOf(0.75, 1),
        },
        Vendors = [.. data.Vendors.Select(vendor => vendor with { TruckCost = OneOf(0, 5, 40), CostPerWeight = Between(0, 0.5), TruckVolume = Chance(0.2) ? 4 : null })],
        Stores = [.. data.Stores.Select(store => store with { TruckCost = Between(0, 30), CostPerWeight = Between(0, 0.5) })],
        Products = [.. data.Products.Select(product => product with { Weight = Between(0.3, 3), WarehouseHoldingCost = Between(0, 1.5), StoreHoldingCost = Between(0, 1.5) })],
        StoreProducts = [.. data.StoreProducts.Select(terms => terms with { HoldingCost = Chance(0.5) ? Between(0, 2) : null })],
    };

    private ScenarioData MinuteData()
    {
        var (stores, products, periods) = OneOf((1, 1, 4), (2, 1, 3), (1, 2, 2), (1, 1, 1));
        var (vendors, pack, isOpen) = (stores * products == 1 ? 2 : 1, OneOf(1, 1, 2), Chance(0.5));
        var demand = Enumerable.Range(0, products).SelectMany(product => Enumerable.Range(0, products == 1 ? 3 : 2).SelectMany(_ =>
        {
            var store = random.Next(stores);
            return Enumerable.Range(0, pack).Select(_ => new Flow(store, product, random.Next(periods), 1));
        }));
        var closure = OneOf<Closure>(new(SiteType.Warehouse, 0, periods - 1), new(SiteType.Vendor, 0, periods / 2), new(SiteType.Store, 0, periods - 1));
        return Priced(new ScenarioData
        {
            Settings = new()
            {
                Periods = periods,
                HoursPerPeriod = 1,
                Horizon = isOpen ? Horizon.Open : Horizon.Cyclic,
                TruckCapacity = OneOf(3, 7, 50),
                TruckVolume = Chance(0.3) ? 2 : null,
                WarehouseSpace = Chance(0.3) ? 1.5 * pack : null,
                MaxWorkload = Chance(0.3) ? 4 * pack : null,
                PutawayRate = OneOf(1, 1.7),
                PickRate = OneOf(1, 1.3),
                PermanentWage = 1,
            },
            Vendors = [.. Enumerable.Range(0, vendors).Select(i => new Vendor($"V{i}", 0) { LeadTime = OneOf(0, 0, 0, 1) })],
            Stores = [.. Enumerable.Range(0, stores).Select(i => new Store($"S{i}", 0) { LeadTime = OneOf(0, 0, 0, 1), Space = Chance(0.4) ? 2 * pack : null })],
            Products = [.. Enumerable.Range(0, products).Select(i => new Product($"P{i}", 0, 1, 0, 0) { Volume = OneOf(0.5, 1), CasePack = pack })],
            Demand = FlowTable.From(demand),
            Sourcing = vendors > 1 ? [new(1, 0)] : [],
            Blocking = Chance(0.5) ? [new(2, 0.4), new(3, 0.1), new(6, 0.5)] : [],
            StoreProducts = Chance(0.4) ? [new(0, 0, null, random.Next(2))] : [],
            Stock = FlowTable.From(isOpen ? [new(0, 0, 0, random.Next(3)), new(Flow.Warehouse, 0, 0, random.Next(2 * pack + 1))] : []),
            Arrivals = FlowTable.From(isOpen && periods > 1 && Chance(0.4) ? [new(OneOf(0, Flow.Warehouse), 0, 0, 1)] : []),
            Closed = periods > 1 && Chance(0.4) ? [closure] : [],
            TruckCosts = Chance(0.4) ? [new(OneOf(SiteType.Vendor, SiteType.Store), 0, random.Next(periods), 17)] : [],
        });
    }
}
