using Microsoft.Playwright;
using Witp.Data.Accounts;
using Witp.Solver;

namespace Witp.Browser.Tests.Scenarios;

public class OperatingRulesJourneyTests : BrowserTest
{
    private const string TooFull = "Store Harbor has space for 150 m³, but must hold at least 208 m³ at the end of Fri 6 Mar 2026";

    // A week from a Monday, whose 700 units are not whole cases.
    private static readonly ScenarioData Week = new()
    {
        Settings = Arrange.SmallScenario.Settings with { Periods = 7, StartDate = new(2026, 3, 2), VolumeUnit = "m³" },
        Vendors = [new("Mill", 300) { LeadTime = 2 }],
        Stores = [new("Harbor", 80) { Space = 150 }, new("Idle", 80)],
        Products = [new("Tea", 0, 2, 0.01, 0.03) { Volume = 1, CasePack = 12 }],
        Demand = FlowTable.From(Enumerable.Range(0, 7).Select(day => new Flow(0, 0, day, 100))),
    };

    [Fact]
    public async Task APlannerClosesWeekendsLearnsWhyNoPlanExistsAndMendsIt()
    {
        var id = await Server.AddScenarioAsync("Closed on weekends", Week);
        var page = await OpenAsync(Role.Planner, $"scenarios/{id}");
        await Expect(page.GetByText("not whole cases of 12; 8 more would be")).ToBeVisibleAsync();
        await page.Button("Round up to whole cases").ClickAsync();
        await Expect(page.GetByText("Store Idle has no demand.")).ToBeVisibleAsync();

        await page.GetByRole(AriaRole.Link, new() { Name = "Closed periods" }).First.ClickAsync();
        await page.Button("Close weekends or a holiday").ClickAsync();
        await Expect(page.GetByText("2 periods:")).ToBeVisibleAsync();
        await page.DialogButton("Close these periods").ClickAsync();
        await Expect(page.GetByText(TooFull)).ToBeVisibleAsync();

        await page.Button("Close weekends or a holiday").ClickAsync();
        await page.DialogButton("A holiday").ClickAsync();
        await Expect(page.GetByText("1 period: 2 Mar.")).ToBeVisibleAsync();
        await page.DialogButton("Close these periods").ClickAsync();
        await Expect(page.GetByText("must hold at least 308 m³")).ToBeVisibleAsync();
        await page.Button("Undo").ClickAsync();

        await page.Button("Save and optimize").ClickAsync();
        await Expect(page.GetByRole(AriaRole.Dialog).GetByText("Before you start: 1 problem and 1 warning")).ToBeVisibleAsync();
        await page.DialogButton("Start").ClickAsync();
        await Expect(page.Heading("Why, and what would help")).ToBeVisibleAsync();
        await Expect(page.GetByText(TooFull)).ToBeVisibleAsync();

        await page.Link("Stores: Store Harbor, space").ClickAsync();
        await Expect(page.Locator("td.marked[aria-selected]")).ToHaveTextAsync("150");
        await page.Locator("td.marked").ClickAsync();
        await page.Keyboard.TypeAsync("220\n");
        await Expect(page.GetByText(TooFull)).ToBeHiddenAsync();
        await page.Button("Save and optimize").ClickAsync();
        await page.GetByRole(AriaRole.Dialog).GetByRole(AriaRole.Link, new() { Name = "Stores: Store Idle" }).ClickAsync();
        await Expect(page.GetByRole(AriaRole.Dialog)).ToBeHiddenAsync();
        await Expect(page.Locator("td.marked")).ToHaveTextAsync("Idle");

        await page.GoAsync($"runs/{await Server.FinishRunAsync(id)}");
        await page.Button("Limits and rules").ClickAsync();
        await Expect(page.GetByText("The warehouse: 7 Mar and 8 Mar")).ToBeVisibleAsync();
        await page.Button("Shipments").ClickAsync();
        await page.Button("Mill").ClickAsync();
        var dates = page.GetByRole(AriaRole.Dialog).Locator("tbody tr").First.Locator("th, td");
        await Expect(page.GetByText("Vendor sends by")).ToBeVisibleAsync();
        Assert.Equal((await DateAsync(dates.Nth(0))).AddDays(-2), await DateAsync(dates.Nth(1)));
    }

    private static async Task<DateOnly> DateAsync(ILocator cell) => DateOnly.Parse(await cell.InnerTextAsync(), System.Globalization.CultureInfo.InvariantCulture);
}
