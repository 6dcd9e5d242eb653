using Witp.Solver;

namespace Witp.Data.Tests.Files;

/// <summary>Random scenarios and plans that use every table, with the texts and numbers that files most often spoil.</summary>
internal sealed class AwkwardScenarios(int seed)
{
    private static readonly string[] Texts =
    [
        "00123", "123", "2500/1222", "1e5", "1E5", "13,75", "1.250", "1,250", "03/04/2025", "2025-03-04", "MAR1", "12345678901234567890", "TRUE", "NaN", "null", "0", "5%", "$4",
        "=1+1", "=SUM(A1:A9)", "+49 30", "-5", "-", "@home", "'=quoted", "''+twice", "'plain", "=\"007\"", "12\" pipe", "\"quoted\"", "\"", "a,b", "a;b", "a|b", "a, \"b\"", "#1", "# 2", "sep=;",
        "Größe", "東京", "Ελλάδα", "🙂", "<b>&amp;", "_x0041_", "back\\slash", "two  spaces", "Total", "Sum", "store", "product", "Warehouse", "Week 3", "three little words", "Note:",
    ];

    private readonly Random random = new(seed);

    public Scenario NextScenario()
    {
        var (periods, isOpen) = (random.Next(2, 7), random.Next(2) == 0);
        string[] vendors = Codes(), stores = Codes(), products = Codes();
        return Scenario.Create(new ScenarioData
        {
            Settings = Settings(periods, isOpen),
            Vendors = [.. vendors.Select(id => (Vendor)WithLane(new Vendor(id, Amount())))],
            Stores = [.. stores.Select(id => (Store)WithLane(new Store(id, Amount()) { Space = MaybeAmount() }))],
            Products = [.. products.Select(id => new Product(id, 0, Amount(), Amount(), Amount()) { Name = MaybeText(), Volume = MaybeAmount() ?? 0, CasePack = isOpen ? random.Next(1, 13) : 1 })],
            Demand = Flows(0, stores.Length, products.Length, periods),
            Blocking = random.Next(2) == 0 ? [] : [new(2, 0.015), new(random.Next(3, 2000), random.NextDouble() / 10 + 0.02)],
            Sourcing = [.. Some(products.Length).Select(product => new Source(1, product))],
            StoreProducts = [.. Some(stores.Length).Select(store => new StoreProduct(store, random.Next(products.Length), Amount(), random.Next(3)))],
            Stock = isOpen ? Flows(Flow.Warehouse, stores.Length, products.Length, 1) : FlowTable.Empty,
            Arrivals = isOpen ? Flows(Flow.Warehouse, stores.Length, products.Length, periods) : FlowTable.Empty,
            Closed = isOpen ? [] : [.. Some(3).Select(type => new Closure((SiteType)type, 0, random.Next(periods)))],
            TruckCosts = [.. Some(stores.Length).Select(store => new TruckRate(SiteType.Store, store, random.Next(periods), Amount()))],
        });
    }

    /// <summary>It breaks rules, as a company's own plan may.</summary>
    public Plan NextPlan(Scenario scenario)
    {
        Crew NextCrew() => new(random.Next(2000), [.. Enumerable.Range(0, scenario.Periods).Select(_ => random.Next(3))]);
        FlowTable Shipments(int sites) => Flows(0, sites, scenario.Products.Length, scenario.Periods);
        return new Plan(Shipments(scenario.Vendors.Length), Shipments(scenario.Stores.Length), NextCrew(), NextCrew());
    }

    private ScenarioSettings Settings(int periods, bool isOpen) => new()
    {
        Name = MaybeText() ?? "",
        Currency = MaybeText(),
        WeightUnit = MaybeText(),
        Periods = periods,
        StartDate = random.Next(2) == 0 ? null : new DateOnly(2026, 1, 1).AddDays(random.Next(365)),
        PeriodDays = random.Next(2) == 0 ? 1 : 7,
        Horizon = isOpen ? Horizon.Open : Horizon.Cyclic,
        TruckCapacity = 10_000 + Amount(),
        TruckVolume = 10_000 + MaybeAmount(),
        WarehouseSpace = MaybeAmount(),
        MaxWorkload = MaybeAmount(),
        PutawayRate = 50 + Amount(),
        PickRate = 50 + Amount(),
        PermanentWage = Amount(),
        TemporaryRatio = 0.125,
        TemporaryWage = Amount(),
        TemporaryPickProductivity = 0.875,
    };

    private Site WithLane(Site site) => site with { Name = MaybeText(), CostPerWeight = MaybeAmount() ?? 0, LeadTime = random.Next(2), TruckCapacity = 10_000 + MaybeAmount() };

    private string[] Codes()
    {
        var codes = Texts.ToArray();
        random.Shuffle(codes);
        return codes[..random.Next(2, 9)];
    }

    private string? MaybeText() => random.Next(3) == 0 ? null : Texts[random.Next(Texts.Length)];

    private double? MaybeAmount() => random.Next(2) == 0 ? null : Amount();

    // Three decimals read like thousands, tiny numbers get an exponent, and random ones need all seventeen digits.
    private double Amount() => random.Next(4) switch
    {
        0 => random.Next(1, 5000),
        1 => random.Next(1000, 9999) / 1000.0,
        2 => random.Next(1, 99) * 1e-7,
        _ => 100 * random.NextDouble() + 0.001,
    };

    private List<int> Some(int count) => [.. Enumerable.Range(0, count).Where(_ => random.Next(2) == 0)];

    private FlowTable Flows(int firstSite, int sites, int products, int periods) => FlowTable.From(
        Enumerable.Range(0, random.Next(1, 40)).Select(_ => new Flow(random.Next(firstSite, sites), random.Next(products), random.Next(periods), random.Next(1, 3000))));
}
