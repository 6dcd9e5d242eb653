using Bunit;
using Microsoft.AspNetCore.Components;
using Microsoft.Extensions.DependencyInjection;
using MudBlazor;
using Witp.Data.Accounts;
using Witp.Data.Storage;
using Witp.Data.Tables;
using Witp.Solver;
using Witp.Web.Plans;
using Witp.Web.Plans.Compare;
using Witp.Web.Runs.Pages;

namespace Witp.Web.Tests.Plans;

public class RunPageTests : PageTest
{
    [Fact]
    public async Task AQueuedComparisonTurnsIntoItsResultWithoutAReload()
    {
        var run = await Runs.StartAsync(Actor, new() { ScenarioId = await CreateScenarioAsync(PeakWeek.Data), TimeLimitSeconds = 60, Iterations = 20 });
        var page = Open(run.Id);
        var monitor = Render<RunList>(parameters => parameters.Add(list => list.Active, true));
        page.WaitForText("Waiting for its turn");
        monitor.WaitForText("Queued");

        await RunNextAsync();

        page.WaitForText("Saving against ITP+WP");
        Assert.Equal(10, page.FindAll(".work-cell").Count);
        monitor.WaitForText("Nothing is running");
    }

    [Fact]
    public async Task ARunStoppedInTheQueueCanBeRunAgain()
    {
        var page = Open((await Runs.StartAsync(Actor, new() { ScenarioId = await CreateScenarioAsync(PeakWeek.Data) })).Id);

        page.Press("Stop and keep the best plan");
        page.WaitForText("The run ended before it had a plan");
        page.Press("Run it again");

        page.WaitForText("Waiting for its turn");
    }

    [Fact]
    public async Task AViewerIsOfferedNoWayToStopARun()
    {
        var run = await Runs.StartAsync(Actor, new() { ScenarioId = await CreateScenarioAsync(PeakWeek.Data) });
        var page = Render<CascadingValue<Actor>>(parameters => parameters
            .Add(cascade => cascade.Value, Actor with { Role = Role.Viewer })
            .AddChildContent<RunPage>(child => child.Add(view => view.Id, run.Id)));

        page.WaitForText("Waiting for its turn");

        Assert.Empty(page.FindAll("button"));
    }

    [Fact]
    public async Task ADayLeadsToItsShipmentsTheirSendByDatesAndTheirProducts()
    {
        var dialogs = Render<MudDialogProvider>();
        var page = Open(await ImportAsync(await CreateScenarioAsync(PeakWeek.Data), PeakWeek.Data, PeakWeek.Level));

        page.WaitForText("Workload calendar");
        await page.InvokeAsync(() => page.Find(".work-cell").Click());

        // Two days on the road put Monday's delivery in the cycle before.
        page.WaitForText("Sat 28 Feb 2026");
        page.Press("Mill");
        dialogs.WaitForText("Flour");
        Assert.Contains("1,600 units on 4 trucks", dialogs.Text(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task EverySectionOpensAndAChangeOfInputsIsAnnounced()
    {
        var scenario = await CreateScenarioAsync(PeakWeek.Data);
        var page = Open(await ImportAsync(scenario, PeakWeek.Data, PeakWeek.Level));

        foreach (var (section, text) in new[] { ("Staffing", "The permanent crews do all the work"), ("Shipments", "Mill"), ("Stock", "North"), ("Limits and rules", "20 of 20 from vendors") })
        {
            page.Press(section);
            page.WaitForText(text);
        }
        page.Press("Stress test");
        page.Press("Run the stress test");
        page.WaitForText("Averages of 500 draws");

        await Scenarios.SaveAsync(Actor, scenario, 1, ScenarioTables.From(PeakWeek.Data).WithSetting("pick_rate", 60));
        page.WaitForAssertion(() => Assert.NotEmpty(page.FindAll("a[href*='scenarios/'][href*='from=']")));
    }

    [Fact]
    public async Task AnImportedPlanShowsTheRulesThatItBreaks()
    {
        var data = PeakWeek.Data with { Closed = [new(SiteType.Store, 0, 1)] };
        var run = await ImportAsync(await CreateScenarioAsync(data), data, PeakWeek.Level);

        var report = Render<PlanReport>(parameters => parameters.Add(view => view.RunId, run));

        report.WaitForText("This plan breaks 1 rule.");
        Assert.Contains("Flour to store North in period 2: the store is closed.", report.Text(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task AnyTwoPlansCanBeComparedAcrossScenarios()
    {
        var other = PeakWeek.Data with { Settings = PeakWeek.Data.Settings with { Name = "Other week" } };
        var first = await ImportAsync(await CreateScenarioAsync(PeakWeek.Data), PeakWeek.Data, PeakWeek.JustInTime);
        var second = await ImportAsync(await CreateScenarioAsync(other), other, PeakWeek.Level);
        Services.GetRequiredService<NavigationManager>().NavigateTo($"compare?a={first}&b={second}");

        var page = Render<ComparePage>();

        page.WaitForText("Plan B costs $8,800 (56.41%) less than Plan A.");
        page.Press("What moved");
        page.WaitForText("In all, 6,400 units moved, on 3 lanes.");
    }

    [Fact]
    public async Task TheStartDialogRefusesASlipAndThenStartsWhatWasAsked()
    {
        var dialogs = Render<MudDialogProvider>();
        var scenario = await CreateScenarioAsync(PeakWeek.Data);
        await dialogs.InvokeAsync(() => Services.GetRequiredService<IDialogService>().StartRunAsync(scenario));
        Task TypeSecondsAsync(string text) => dialogs.InvokeAsync(() => dialogs.FindAll("input[inputmode=decimal]")[0].Input(text));

        await TypeSecondsAsync("soon");
        dialogs.Press("Start");
        dialogs.WaitForText("The time limit must be a number, not “soon”.");
        await TypeSecondsAsync("2,5");
        dialogs.Press("WITP");
        dialogs.Press("Start");

        await Eventually.TrueAsync(() => Services.GetRequiredService<NavigationManager>().Uri.Contains("runs/", StringComparison.Ordinal));
        var run = Assert.Single(await Runs.ListAsync(Actor, new()));
        Assert.Equal((RunKind.Witp, 2.5), (run.Kind, run.TimeLimitSeconds));
    }

    private IRenderedComponent<RunPage> Open(int id) => Render<RunPage>(parameters => parameters.Add(page => page.Id, id));
}
