using Witp.Data.Accounts;
using Witp.Data.Storage;
using Witp.Data.Tables;
using Witp.Solver;

namespace Witp.Testing;

/// <summary>People, scenarios and plans for tests that care about keeping them, not about what is in them.</summary>
public static class StoredSamples
{
    public static Actor PlannerA { get; } = new(Guid.NewGuid(), "Planner A", Role.Planner);

    public static Actor PlannerB { get; } = new(Guid.NewGuid(), "Planner B", Role.Planner);

    public static ScenarioTables SampleTables(int stores = 3, int products = 2, int periods = 4, int seed = 1)
    {
        var random = new Random(seed);
        return ScenarioTables.From(new ScenarioData
        {
            Settings = new() { Periods = periods, TruckCapacity = 150 * products, PutawayRate = 60, PickRate = 20, PermanentWage = 20 },
            Vendors = [new("V1", 200), new("V2", 300)],
            Stores = [.. Enumerable.Range(0, stores).Select(store => new Store($"S{store}", random.Next(50, 200)))],
            Products = [.. Enumerable.Range(0, products).Select(product => new Product($"P{product}", product % 2, random.Next(1, 4), 0.1, 0.3))],
            Demand = FlowTable.From(Enumerable.Range(0, stores * products * periods).Select(row => new Flow(row / periods / products, row / periods % products, row % periods, random.Next(1, 60)))),
        });
    }

    public static ScenarioTables WithQuantity(this ScenarioTables tables, int row, int quantity) =>
        tables.With(tables[Schema.Demand].With([new CellChange(row, Schema.Demand.IndexOf("quantity"), quantity)]));

    /// <summary>Ships everything just in time.</summary>
    public static EvaluatedPlan PlanFor(Scenario scenario)
    {
        var inbound = FlowTable.From(scenario.Demand.Rows.ToArray().Select(row => row with { Site = scenario.Products[row.Product].Vendor }));
        var plan = Workforce.Staff(scenario, inbound, scenario.Demand)!;
        return new(plan, Evaluator.Evaluate(scenario, plan));
    }

    public static PackedPlan Packed(Approach approach = Approach.Witp, int seed = 1) =>
        PackedPlan.Of(approach, PlanFor(SampleTables(seed: seed).ToScenario()), new Dictionary<string, byte[]> { ["view"] = [1, 2, (byte)seed] });

    public static async Task<int> AddScenarioAsync(this TestDatabase workspace, ScenarioTables? tables = null, string name = "Spring") =>
        (await workspace.Scenarios.CreateAsync(name, tables ?? SampleTables(), PlannerA, "Created")).Id;

    public static void AssertSame(ScenarioTables expected, ScenarioTables actual)
    {
        foreach (var schema in Schema.All)
        {
            Assert.Equal(expected[schema].RowCount, actual[schema].RowCount);
            Assert.DoesNotContain(Enumerable.Range(0, expected[schema].RowCount), row => !expected[schema].Row(row).SequenceEqual(actual[schema].Row(row)));
        }
    }
}
