using System.Text;
using Microsoft.Playwright;
using Witp.Data.Accounts;

namespace Witp.Browser.Tests.Importing;

public class ImportJourneyTests : BrowserTest
{
    private const string Headings = "Filiale;SKU;Order date;Qty\r\n";

    [Fact]
    public async Task APlannerGoesFromOwnFilesToACostedPlanThatCanBeHandedOut()
    {
        var page = await OpenAsync(Role.Planner, "import", who: "Importing");
        var figures = page.Locator(".import-ready .stat-row");

        await UploadAsync(page, ("orders.csv", Headings + "Köln;00123;02/03/2026;many"));
        await Expect(page.GetByRole(AriaRole.Group, new() { Name = "Problems" }).Locator("td")).ToHaveTextAsync(["orders.csv", "2", "Qty", "many", "must be a number."]);

        await UploadAsync(page, ("orders.csv", "Open orders\r\n" + Headings + "Köln;00123;02/03/2026;1.200,5\r\nLyon;00123;03/03/2026;13,5\r\nLyon;00123;04/03/2026;-4\r\nTotal;;;1.210"));
        await Expect(page.GetByRole(AriaRole.Group, new() { Name = "Problems" })).ToHaveCountAsync(0);
        foreach (var answer in new[] { "The day: 31/12", "Create what is missing", "Leave them out" })
        {
            await page.Button(answer).ClickAsync();
            await Expect(page.Button(answer)).ToHaveCountAsync(0);
        }
        await Expect(page.GetByText("No column was found for the store")).ToBeVisibleAsync();
        await page.GetByLabel("Store", new() { Exact = true }).SelectOptionAsync(new SelectOptionValue { Label = "Filiale" });
        await Expect(page.GetByText("Created 2 stores: Köln, Lyon.")).ToBeVisibleAsync();
        await Expect(figures).ToContainTextAsync("1,214");
        await page.Button("Create scenario").ClickAsync();
        await Expect(page.Heading("orders")).ToBeVisibleAsync();
        var scenario = new Uri(page.Url).Segments[^1];

        // Next week's export has the same headings, and needs no correction.
        await page.GoAsync($"import?scenario={scenario}");
        await UploadAsync(page, ("update.csv", Headings + "Lyon;00123;2026-03-03;100"));
        await Expect(page.GetByText("your earlier choices are applied")).ToBeVisibleAsync();
        await page.GetByLabel("Merge").CheckAsync();
        await Expect(figures).ToContainTextAsync("1,301");
        await Expect(page.Locator(".difference :is(del, ins)")).ToHaveTextAsync(["13", "100"]);
        await page.Button("Save as a new revision").ClickAsync();

        await page.Link("Import your current plan").ClickAsync();
        await Expect(page.Heading("Import your current plan")).ToBeVisibleAsync();
        await UploadAsync(page,
            ("purchases.csv", "Supplier;SKU;Date;Qty\r\nVendor;00123;02.03.2026;1301"),
            ("deliveries.csv", "Shop;SKU;Date;Qty\r\nKöln;00123;02.03.2026;1201\r\nLyon;00123;03.03.2026;100"));

        // Three trucks for 500, two workers on three days for 960, and 1 for a night's stock.
        await Expect(figures).ToContainTextAsync("1,461");
        await page.Button("Save plan").ClickAsync();
        await page.Button("Download plan").ClickAsync();
        var download = await page.RunAndWaitForDownloadAsync(() => page.GetByText("Workbook to hand out").ClickAsync());
        var workbook = await File.ReadAllBytesAsync(await download.PathAsync(), TestContext.Current.CancellationToken);

        await page.GoAsync($"import/plan?scenario={scenario}");
        await page.GetByLabel("Files to import").SetInputFilesAsync(new FilePayload { Name = download.SuggestedFilename, MimeType = "application/octet-stream", Buffer = workbook });
        await Expect(figures).ToContainTextAsync("1,461");
    }

    [Fact]
    public async Task FilesChosenTheMomentThePageAppearsAreReadOnASlowConnection()
    {
        var page = await OpenAsync(Role.Planner, who: "Far away");
        await page.Context.DelayMessagesAsync(250);
        await page.GotoAsync("./import");

        foreach (var quantity in new[] { "many", "more" })
        {
            await UploadAsync(page, ("orders.csv", $"Store;SKU;Period;Qty\r\nLyon;00123;1;{quantity}"));
            await Expect(page.GetByRole(AriaRole.Group, new() { Name = "Problems" })).ToContainTextAsync(quantity);
        }
    }

    private static Task UploadAsync(IPage page, params (string Name, string Content)[] files) => page.GetByLabel("Files to import")
        .SetInputFilesAsync(files.Select(file => new FilePayload { Name = file.Name, MimeType = "text/csv", Buffer = Encoding.Latin1.GetBytes(file.Content) }));
}
