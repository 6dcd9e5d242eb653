using Microsoft.Playwright;
using Witp.Data.Accounts;
using Witp.Data.Storage;
using Witp.Solver;

namespace Witp.Browser.Tests.Scenarios;

public class EditingJourneyTests : BrowserTest
{
    private ScenarioStore Store => new(Server.Database, new LoadCache(1 << 24));

    [Fact]
    public async Task TwoPlannersEditAtOnce()
    {
        var id = await CreateAsync("Edited together", stores: 2);
        var a = await OpenAsync(Role.Planner, $"scenarios/{id}/tables/demand");
        var b = await OpenAsync(Role.Planner, $"scenarios/{id}/tables/demand", who: "B");
        await Expect(a.GetByText("Planner B is in Demand")).ToBeVisibleAsync();
        await Expect(b.GetByText("Planner A is in Demand")).ToBeVisibleAsync();

        await TypeAsync(a, 0, 2, "11");
        await TypeAsync(b, 0, 3, "22");
        await SaveAsync(a, revision: 2);
        await Expect(Cell(b, 0, 2)).ToHaveTextAsync("11");
        await SaveAsync(b, revision: 3);
        await Expect(Cell(a, 0, 3)).ToHaveTextAsync("22");

        // A is still typing in the cell when B saves it.
        await Cell(a, 1, 2).ClickAsync();
        await a.Keyboard.TypeAsync("33");
        await Expect(a.Button("Save")).ToBeEnabledAsync();
        await TypeAsync(b, 1, 2, "44");
        await SaveAsync(b, revision: 4);
        await a.Keyboard.PressAsync("Enter");
        await Expect(a.Locator(".conflicts tbody strong")).ToHaveTextAsync(["44", "33"]);
        await a.Button("Keep mine").ClickAsync();
        await SaveAsync(a, revision: 5);
        await Expect(Cell(b, 1, 2)).ToHaveTextAsync("33");

        await b.Link("History").ClickAsync();
        await Expect(b.Locator(".difference :is(del, ins)")).ToHaveTextAsync(["44", "33"]);
        await b.GetByRole(AriaRole.Link, new() { Name = "Revision 2" }).ClickAsync();
        await b.Button("Restore this revision").ClickAsync();
        await b.DialogButton("Restore").ClickAsync();
        await Expect(Cell(a, 0, 3)).ToHaveTextAsync("");
        await b.GotoAsync("about:blank");
        await Expect(a.Locator(".presence")).ToBeEmptyAsync();
    }

    [Fact]
    public async Task APlannerPastesTwoThousandRowsChangesThemInBulkAndUndoes()
    {
        var id = await CreateAsync("Pasted", stores: 2000);
        var page = await OpenAsync(Role.Planner, $"scenarios/{id}/tables/demand", options: new() { Permissions = ["clipboard-read", "clipboard-write"] });
        var text = string.Concat(Enumerable.Range(0, 2000).Select(store => $"Store number {store}\tTea\t10\t20\t30\r\n"));
        Assert.True(text.Length > 32 * 1024, "The paste must be larger than one message may be.");

        await Cell(page, 0, 0).ClickAsync();
        await page.EvaluateAsync("text => navigator.clipboard.writeText(text)", text);
        await page.Keyboard.PressAsync("ControlOrMeta+V");
        await Expect(page.GetByText("120,000 units")).ToBeVisibleAsync();
        await page.Keyboard.PressAsync("ControlOrMeta+End");
        await Expect(page.Locator("td[aria-selected]")).ToHaveTextAsync("Store number 1999");

        await page.Button("Change many").ClickAsync();
        await page.GetByLabel("Amount").FillAsync("+15%");
        await Expect(page.GetByText("120,000 units become 138,000")).ToBeVisibleAsync();
        await page.DialogButton("Apply").ClickAsync();
        await Expect(page.GetByText("138,000 units,")).ToBeVisibleAsync();
        await page.Button("Undo").ClickAsync();
        await Expect(page.GetByText("120,000 units,")).ToBeVisibleAsync();
        await SaveAsync(page, revision: 2);

        Assert.Equal(120_000, (await Store.LoadScenarioAsync(id, 2)).Demand.TotalQuantity);
    }

    [Fact]
    public async Task AKeyboardAndDecimalCommasAreEnough()
    {
        var id = await CreateAsync("With commas", stores: 2);
        var page = await OpenAsync(Role.Planner, $"scenarios/{id}/tables/stores?key=Store+number+0&column=truck_cost", options: new() { Locale = "de-DE" });
        await Expect(page.Locator("td.marked[aria-selected]")).ToBeVisibleAsync();

        await page.Keyboard.TypeAsync("2,5\n1.250");
        await page.Keyboard.PressAsync("Tab");
        await page.Keyboard.TypeAsync("0,125");
        await page.Keyboard.PressAsync("ControlOrMeta+S");
        await Expect(page.GetByText("Saved as revision 2")).ToBeVisibleAsync();

        await page.Link("Settings").ClickAsync();
        await page.GetByLabel("Permanent wage").FillAsync("18,75");
        await SaveAsync(page, revision: 3);

        var saved = await Store.LoadScenarioAsync(id, 3);
        Assert.Equal([2.5, 1250, 0.125, 18.75], [saved.Stores[0].TruckCost, saved.Stores[1].TruckCost, saved.Stores[1].CostPerWeight, saved.Settings.PermanentWage]);
    }

    [Fact]
    public async Task LeavingATableTheMomentItAppearsDoesNoHarmOnASlowConnection()
    {
        var id = await CreateAsync("Left at once", stores: 2);
        var page = await OpenAsync(Role.Planner);
        await page.Context.DelayMessagesAsync(250);
        await page.GotoAsync($"./scenarios/{id}/tables/stores");

        await page.Locator(".sheet").WaitForAsync();
        await page.Link("Settings").DispatchEventAsync("click");

        await page.GetByLabel("Permanent wage").FillAsync("21");
        await SaveAsync(page, revision: 2);
    }

    private static ILocator Cell(IPage page, int row, int column) => page.Locator($".sheet[data-ready] tbody tr:nth-child({row + 1}) td:nth-child({column + 1})");

    private static async Task TypeAsync(IPage page, int row, int column, string text)
    {
        await Cell(page, row, column).ClickAsync();
        await page.Keyboard.TypeAsync(text + "\n");
        await Expect(Cell(page, row, column)).ToHaveTextAsync(text);
    }

    private static async Task SaveAsync(IPage page, int revision)
    {
        await page.Button("Save").ClickAsync();
        await Expect(page.GetByText($"Saved as revision {revision}")).ToBeVisibleAsync();
    }

    private Task<int> CreateAsync(string name, int stores) => Server.AddScenarioAsync(name, new ScenarioData
    {
        Settings = Arrange.SmallScenario.Settings with { Periods = 3 },
        Vendors = [new("Vendor", 200)],
        Stores = [.. Enumerable.Range(0, stores).Select(store => new Store($"Store number {store}", 100))],
        Products = [new("Tea", 0, 1, 0.1, 0.3)],
    });
}
