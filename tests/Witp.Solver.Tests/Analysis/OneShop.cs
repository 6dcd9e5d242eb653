namespace Witp.Solver.Tests.Analysis;

/// <summary>One vendor, one store and one product over four periods: small enough to work out by hand.</summary>
internal static class OneShop
{
    public static ScenarioData Data { get; } = new()
    {
        Settings = new() { Periods = 4, HoursPerPeriod = 1, TruckCapacity = 100, PutawayRate = 100, PickRate = 100, PermanentWage = 10, TemporaryWage = 12 },
        Vendors = [new("V", 20) { CostPerWeight = 0.1 }],
        Stores = [new("S", 30) { Space = 100 }],
        Products = [new("P", 0, 1, 0.01, 0.02) { Volume = 1 }],
        Demand = Units(100, 100, 100, 100),
    };

    public static Scenario Scenario { get; } = Scenario.Create(Data);

    public static FlowTable Units(params int[] byPeriod) => FlowTable.From(byPeriod.Select((units, period) => new Flow(0, 0, period, units)));

    /// <summary>The plan that passes these units straight through the warehouse.</summary>
    public static Plan Shipping(this Scenario scenario, params int[] byPeriod) => Workforce.Staff(scenario, Units(byPeriod), Units(byPeriod))!;

    public static Costs CostOf(this Scenario scenario, Plan plan) => Evaluator.Evaluate(scenario, plan).Costs;
}
