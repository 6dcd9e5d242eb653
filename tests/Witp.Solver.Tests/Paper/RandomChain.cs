namespace Witp.Solver.Tests.Paper;

/// <summary>Small cyclic scenarios with shipments on both sides of a truckload, tight stores and narrow aisles.</summary>
internal static class RandomChain
{
    public static Scenario Of(int seed)
    {
        var random = new Random(seed);
        int periods = random.Next(2, 7), stores = 6, products = 5;
        return Scenario.Create(new ScenarioData
        {
            Settings = new()
            {
                Periods = periods,
                HoursPerPeriod = 1,
                TruckCapacity = 150,
                PutawayRate = 60,
                PickRate = 45,
                PermanentWage = 15,
                TemporaryWage = 10,
                TemporaryRatio = seed % 3 * 0.5,
                TemporaryPickProductivity = 0.75,
            },
            Vendors = [new("A", 90) { CostPerWeight = 0.02 }, new("B", 60) { CostPerWeight = 0.05 }],
            Stores = [.. Enumerable.Range(0, stores).Select(store => new Store($"S{store}", random.Next(20, 90)) { Space = store % 2 == 0 ? 70 : null })],
            Products = [.. Enumerable.Range(0, products).Select(product => new Product($"P{product}", product % 2, 0.3 + 2 * random.NextDouble(), 0.03, 0.2 * random.NextDouble()) { Volume = random.NextDouble() })],
            Sourcing = [new(1, 0)],
            StoreProducts = [new(1, 2, HoldingCost: 0.7)],
            Blocking = seed % 2 == 0 ? [] : [new(10, 0.1), new(40, 0.5)],
            Demand = FlowTable.From(
                from store in Enumerable.Range(0, stores)
                from product in Enumerable.Range(0, products)
                from period in Enumerable.Range(0, periods)
                select new Flow(store, product, period, Math.Max(0, random.Next(-20, 45)))),
        });
    }
}
