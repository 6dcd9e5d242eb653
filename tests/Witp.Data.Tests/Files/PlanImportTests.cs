using Witp.Solver;
using static Witp.Data.Tests.Files.Imports;

namespace Witp.Data.Tests.Files;

/// <summary>A company's own plan, in its own words.</summary>
public class PlanImportTests
{
    private const string Purchases = "Supplier;SKU;Date;Qty\nMühle;2500/1222;24.03.2026;2500";
    private const string Deliveries = "Shop;SKU;Date;Qty\n00123;2500/1222;23.03.2026;1200\n123;2500/1222;25.03.2026;2300\n123;1e5;16.03.2026;5";

    private static Scenario Scenario => Bakery.Tables.ToScenario();

    [Fact]
    public void ItIsPlacedByDateAndGivenTheCheapestCrew()
    {
        var result = PreviewPlan(Scenario, Text("purchase orders.csv", Purchases), Text("shipments.csv", Deliveries));

        var (plan, evaluation) = result.RequirePlan();
        Assert.Equal([new Flow(0, 0, 1, 2500)], plan.Inbound.Rows.ToArray());
        Assert.Equal([new(0, 0, 1, 1200), new(1, 0, 1, 2300), new Flow(1, 1, 0, 5)], plan.Outbound.Rows.ToArray());
        Assert.Empty(evaluation.Violations);
        Assert.Equal((1400.25, 2 * 3 * 37.5 * 13.75), (evaluation.Costs.InboundTrucks, evaluation.Costs.PermanentLabor));
        Assert.Contains(result.Notes, note => note.StartsWith("The files have no staffing", StringComparison.Ordinal));
    }

    [Fact]
    public void CodesAndDatesMustBeTheScenarios() => Assert.Equal(
        [
            "outbound.csv, row 5, column Shop, \"Harbour\": store Harbour is not in the stores table.",
            "outbound.csv, row 6, column Date, \"2026-04-06\": is outside the scenario's periods, 16 Mar 2026 to 5 Apr 2026.",
        ],
        PreviewPlan(Scenario, Text("inbound.csv", Purchases), Text("outbound.csv", Deliveries + "\nHarbour;1e5;16.03.2026;5\n123;1e5;06.04.2026;5")).Messages());

    [Fact]
    public void ThePermanentCrewCannotChange() => Assert.Equal(
        ["workforce.csv, row 3, column permanent, \"3\": differs from the 2 before it; the permanent crew is the same in every period."],
        PreviewPlan(Scenario, Text("inbound.csv", Purchases), Text("outbound.csv", Deliveries), Text("workforce.csv", "activity,period,permanent\npicking,1,2\npicking,2,3")).Messages());
}
