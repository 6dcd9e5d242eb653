using Witp.Data.Accounts;
using Witp.Data.Export;
using Witp.Data.Storage;
using Witp.Data.Tables;
using Witp.Solver;
using Witp.Web.Runs;
using Witp.Web.Scenarios;

namespace Witp.Web.Tests.Runs;

public sealed class NoPlanTests(ServerFixture fixture)
{
    private const string Clash = "The aisles allow at most 400 picks a period, which is not enough for period 5";

    // One picker manages the mean demand, but no store has space to stock up for the peak. Only the relaxation sees it.
    private static readonly ScenarioData Peak = Arrange.SmallScenario with
    {
        Stores = [new("S1", 80) { Space = 0 }, new("S2", 120) { Space = 0 }, new("Idle", 100)],
        Products = [Arrange.SmallScenario.Products[0] with { Volume = 1 }],
        Blocking = [new(1, 0)],
    };

    [Theory]
    [InlineData("100", 3, Clash)]
    [InlineData("0.01", 4, "One may still exist")]
    public async Task TheCommandTellsAProofFromAFailedSearch(string seconds, int exitCode, string words)
    {
        var folder = Directory.CreateTempSubdirectory("witp-test-");
        var input = Path.Combine(folder.FullName, "peak.zip");
        await ScenarioExport.SaveAsync(ScenarioTables.From(Peak), input, cancel: TestContext.Current.CancellationToken);

        var (code, output) = await WitpProcess.RunAsync("solve", input, "--out", Path.Combine(folder.FullName, "plan"), "--time-limit", seconds, "--iterations", "2");

        folder.Delete(recursive: true);
        Assert.Contains(words, output);
        Assert.Contains("Warning: Store Idle has no demand.", output);
        Assert.Equal(exitCode, code);
    }

    [Fact]
    public async Task TheApiGivesTheFindingsOfARun()
    {
        var server = await fixture.GetAsync();
        var planner = await server.MemberAsync(Role.Planner);
        var scenario = await server.AddScenarioAsync("No room for the peak", Peak);

        var run = await planner.WaitForRunAsync(await planner.StartRunAsync(new { scenario_id = scenario, iterations = 2, time_limit = 100 }));

        var finding = Assert.Single(run["findings"]!.AsArray())!;
        Assert.Equal(("infeasible", "settings", "pick_rate"), ((string?)run["status"], (string?)finding["table"], (string?)finding["column"]));
        Assert.StartsWith(Clash, (string?)finding["message"]);
        Assert.Equal("Raise the pick rate from 50 to at least 200 units an hour.", (string?)finding["remedy"]);
    }

    [Fact]
    public void AStoredFindingStillLeadsToItsRowInEveryTable()
    {
        var data = Peak with
        {
            Settings = Peak.Settings with { Horizon = Horizon.Open },
            StoreProducts = [new(0, 0), new(1, 0, SafetyStock: 5)],
            Stock = FlowTable.From([new(Flow.Warehouse, 0, 0, 5), new(1, 0, 0, 5)]),
            Arrivals = FlowTable.From([new(Flow.Warehouse, 0, 2, 5), new(1, 0, 3, 5)]),
            Closed = [new(SiteType.Warehouse, 0, 1), new(SiteType.Vendor, 0, 1), new(SiteType.Store, 1, 1)],
            TruckCosts = [new(SiteType.Vendor, 0, 1, 5), new(SiteType.Store, 0, 1, 5)],
        };
        var tables = ScenarioTables.From(data);
        var cells = tables.All.Where(table => table.Schema != Schema.Settings && table.Schema != Schema.Blocking)
            .SelectMany(table => Enumerable.Range(0, table.RowCount).Select(row => new CellReference(table.Schema.Name, row))).ToList();

        var run = new RunRecord { Explanation = StoredFinding.ToJson(cells.Select(cell => new Finding(FindingKind.Conflict, "Why.", "How.", cell)), data) };

        Assert.Equal(cells, StoredFinding.Of(run).Select(stored => new CellReference(stored.Table, new CellTarget(stored.Key, null, null).RowIn(tables[stored.ToItem().Table]))));
    }
}
