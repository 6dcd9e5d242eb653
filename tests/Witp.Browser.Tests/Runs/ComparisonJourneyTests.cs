using Microsoft.Playwright;
using Witp.Data.Accounts;

namespace Witp.Browser.Tests.Runs;

public class ComparisonJourneyTests : BrowserTest
{
    [Fact]
    public async Task AComparisonIsWatchedLiveAndOutlastsARestart()
    {
        await UseOwnServerAsync(("Witp:Examples", "true"), ("Witp:Runs:Threads", "1"));
        var watcher = await OpenAsync(Role.Viewer, "runs");
        var planner = await OpenAsync(Role.Planner, "scenarios");

        await planner.Button("Generate").ClickAsync();
        await planner.DialogButton("Medium").ClickAsync();
        await Expect(planner.GetByLabel("Products", new() { Exact = true })).ToHaveValueAsync("40");
        await planner.GetByLabel("Name", new() { Exact = true }).FillAsync("Autumn");
        await planner.DialogButton("Generate").ClickAsync();
        await Expect(planner.Heading("Autumn")).ToBeVisibleAsync();

        // Far more time than the test takes, so that the run is live however slow the machine.
        await planner.Button("Optimize").ClickAsync();
        await planner.GetByLabel("Time limit, seconds").FillAsync("600");
        await planner.DialogButton("Start").ClickAsync();

        await watcher.Locator("a[href='runs/1']").First.ClickAsync();
        await Expect(watcher.Locator(".live-figures .stat-value").First).ToContainTextAsync("USD");
        await Expect(watcher.Heading("Cost and lower bound")).ToBeVisibleAsync();
        await Expect(watcher.Heading("Workload calendar")).ToBeVisibleAsync();

        await planner.Button("Stop and keep the best plan").ClickAsync();
        var headline = watcher.Locator(".headline");
        await Expect(headline).ToContainTextAsync("Saving against ITP+WP");
        var result = await headline.TextContentAsync();

        await watcher.CloseAsync();
        await planner.CloseAsync();
        await Server.RestartAsync();

        planner = await OpenAsync(Role.Planner, "runs/1");
        await Expect(planner.Locator(".headline")).ToHaveTextAsync(result!);

        // The examples are there once, and one click from the first page compares one.
        await planner.Link("Scenarios").ClickAsync();
        await Expect(planner.Locator(".scenario-list").GetByText("Example", new() { Exact = true })).ToHaveCountAsync(2);
        await planner.Link("Home").ClickAsync();
        await planner.Button("Compare both approaches").Nth(1).ClickAsync();
        await Expect(planner.GetByText("Run 2 · Comparison")).ToBeVisibleAsync();
        await Expect(planner.GetByRole(AriaRole.Heading, new() { Level = 1 })).ToHaveTextAsync("One product, ten stores");
    }
}
