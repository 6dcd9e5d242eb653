using Witp.Solver;

namespace Witp.Web.Tests.Surface;

/// <summary>The example of docs/library.md. This project sees only the solver's public types, as any user of the package does.</summary>
internal static class LibraryExample
{
    public static Comparison Run()
    {
        var scenario = Scenario.Create(new ScenarioData
        {
            Settings = new()
            {
                Periods = 5,
                TruckCapacity = 10_000,
                PutawayRate = 100,
                PickRate = 50,
                PermanentWage = 20,
            },
            Vendors = [new("Mill", TruckCost: 300)],
            Stores = [new("North", TruckCost: 80), new("South", TruckCost: 120)],
            Products = [new("Flour", Vendor: 0, Weight: 2, WarehouseHoldingCost: 0.01, StoreHoldingCost: 0.03)],
            Demand = FlowTable.From(
            [
                new(Site: 0, Product: 0, Period: 1, Quantity: 400),
                new(Site: 0, Product: 0, Period: 4, Quantity: 900),
                new(Site: 1, Product: 0, Period: 4, Quantity: 700),
            ]),
        });

        var options = new SolveOptions { TimeLimit = TimeSpan.FromMinutes(1), Iterations = 20, Gap = 0.01 };
        var comparison = Planner.Compare(scenario, options);

        if (comparison.Witp.Best is { } best)
        {
            Console.WriteLine($"Cost {best.Cost:N0}, gap {comparison.Witp.Gap:P1}, saving {comparison.Saving:N0}");
            foreach (var shipment in best.Plan.Outbound.Rows)
            {
                Console.WriteLine($"Period {shipment.Period + 1}: {shipment.Quantity} to {scenario.Stores[shipment.Site].Id}");
            }
        }

        return comparison;
    }
}
