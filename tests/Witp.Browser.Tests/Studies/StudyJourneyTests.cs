using Microsoft.Playwright;
using Witp.Data.Accounts;
using Witp.Solver;

namespace Witp.Browser.Tests.Studies;

public class StudyJourneyTests : BrowserTest
{
    [Fact]
    public async Task APlannerRunsAStudyAndOpensOneOfItsPoints()
    {
        // A plan for one period is soon proven the best, so the time limit can allow for a slow machine.
        var oneDay = Arrange.SmallScenario with { Settings = Arrange.SmallScenario.Settings with { Periods = 1 }, Demand = FlowTable.From([new(0, 0, 0, 800)]) };
        var page = await OpenAsync(Role.Planner, $"studies/new?scenario={await Server.AddScenarioAsync("Studied", oneDay)}");

        await page.GetByLabel("Pick rate: values").FillAsync("25, 100");
        await page.GetByLabel("Seconds for each point").FillAsync("600");
        await Expect(page.GetByText("2 points")).ToBeVisibleAsync();
        await page.Button("Start the study").ClickAsync();

        // Two solver processes start in turn, at a low priority.
        await Expect(page.Button("Search longer")).ToBeVisibleAsync(new() { Timeout = 2 * (float)Eventually.Patience.TotalMilliseconds });
        await Expect(page.GetByRole(AriaRole.Img, new() { Name = "Total cost against pick rate" })).ToBeVisibleAsync();
        var faster = page.Locator(".point-table tbody tr").Last.Locator("td");
        await Expect(faster.Nth(2)).ToContainTextAsync("−");
        var cost = await faster.Nth(1).InnerTextAsync();

        await page.Link("Open Pick rate 100").ClickAsync();
        await Expect(page.Locator(".headline .stat-value").First).ToHaveTextAsync(cost);
        await Expect(page.Heading("Workload calendar")).ToBeVisibleAsync();
    }
}
