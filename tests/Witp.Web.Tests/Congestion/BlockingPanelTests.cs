using Bunit;
using Witp.Data.Accounts;
using Witp.Data.Tables;
using Witp.Solver.Congestion;
using Witp.Web.Congestion;
using Witp.Web.Tests.Scenarios;

namespace Witp.Web.Tests.Congestion;

public class BlockingPanelTests : EditorTest
{
    [Fact]
    public async Task TheSimulationFillsTheDraftWithWhatTheCommandPrints()
    {
        var session = await OpenAsync();
        var panel = Render<BlockingPanel>(view => view.Add(c => c.Session, session));

        await SimulateAsync(panel, faces: "5", pickers: "3");
        panel.WaitForAssertion(() => Assert.Contains("With 95% confidence", panel.Markup, StringComparison.Ordinal));
        await ClickAsync(panel, "Fill the table");

        var (exitCode, output) = await WitpProcess.RunAsync("blocking", "--aisles", "narrow", "--faces", "5", "--density", "0.1", "--pick-time", "20", "--pickers", "3");
        Assert.Equal(0, exitCode);
        Assert.Equal(3, session.Draft[Schema.Blocking].RowCount);
        Assert.Equal(
            ["pickers,blocking", .. session.Draft[Schema.Blocking].Rows().Select(row => string.Join(',', row))],
            output.Split('\n').Where(line => line.Length > 0 && !line.Contains(' ', StringComparison.Ordinal)));
        Assert.True(session.CanUndo);
    }

    [Fact]
    public async Task AsManyPickersAsFacesAreRefused()
    {
        var session = await OpenAsync();
        var panel = Render<BlockingPanel>(view => view.Add(c => c.Session, session));

        await SimulateAsync(panel, faces: "5", pickers: "5");

        Assert.Contains("fewer pickers than pick faces, so at most 4 here", panel.Markup, StringComparison.Ordinal);
        Assert.True(panel.FindAll("button").Single(button => button.TextContent.Contains("Fill", StringComparison.Ordinal)).HasAttribute("disabled"));
    }

    [Fact]
    public async Task AViewerSeesWhatTheTableMeansButNoForm()
    {
        await OtherSavesAsync(tables => tables.With(Table.Of(Schema.Blocking, [20, 0.6], [10, 0.2])));
        Actor = Actor with { Role = Role.Viewer };
        var session = await OpenAsync();

        var panel = Render<BlockingPanel>(view => view.Add(c => c.Session, session));

        Assert.Contains("More pickers stop helping at 10", panel.Markup, StringComparison.Ordinal);
        Assert.Empty(panel.FindAll("form"));
    }

    [Fact]
    public void TheChartReadsATableAsTheSolverDoes()
    {
        BlockingEstimate[] table = [new(5, 0.4, 0)], simulated = [new(3, 0.1, 0), new(8, 0.2, 0)];

        var chart = ThroughputChart.Of(table, simulated, pickRate: 100);

        Assert.Equal([1, 3, 5, 8], chart.X);
        Assert.Equal([100, 240, 300, null], chart.Series.Single(series => series.Name == "The table").Values.Select(value => value is { } units ? Math.Round(units) : value));
    }

    private static async Task SimulateAsync(IRenderedComponent<BlockingPanel> panel, string faces, string pickers)
    {
        await panel.InvokeAsync(() => panel.Find("[data-field=faces] input").ChangeAsync(faces));
        await panel.InvokeAsync(() => panel.Find("[data-field=pickers] input").ChangeAsync(pickers));
        await panel.InvokeAsync(() => panel.Find("form").SubmitAsync());
    }
}
