using Witp.Solver;

namespace Witp.Testing;

/// <summary>
/// Five days whose demand peaks on the Friday, so that shipping ahead saves workers. With the plans below, every figure
/// on a result page can be worked out by hand.
/// </summary>
public static class PeakWeek
{
    public static ScenarioData Data { get; } = new()
    {
        Settings = new()
        {
            Name = "Peak week",
            Periods = 5,
            StartDate = new(2026, 3, 2),
            Currency = "$",
            TruckCapacity = 400,
            PutawayRate = 100,
            PickRate = 50,
            PermanentWage = 20,
            TemporaryWage = 25,
        },
        Vendors = [new("Mill", 50) { LeadTime = 2 }],
        Stores = [new("North", 10), new("South", 10)],
        Products = [new("Flour", 0, 1, 0.05, 0.1)],
        Demand = ToBothStores(400, 400, 400, 400, 2400),
    };

    /// <summary>Ships each day's demand on the day: three fifths of the work falls on the Friday.</summary>
    public static Plan JustInTime(Scenario scenario) => Shipping(scenario, 400, 400, 400, 400, 2400);

    public static Plan Level(Scenario scenario) => Shipping(scenario, 800, 800, 800, 800, 800);

    private static Plan Shipping(Scenario scenario, params int[] units) =>
        Workforce.Staff(scenario, FlowTable.From(units.Select((quantity, day) => new Flow(0, 0, day, 2 * quantity))), ToBothStores(units))!;

    private static FlowTable ToBothStores(params int[] units) =>
        FlowTable.From(units.SelectMany((quantity, day) => new Flow[] { new(0, 0, day, quantity), new(1, 0, day, quantity) }));
}
