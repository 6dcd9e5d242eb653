using Microsoft.Playwright;
using Witp.Data.Accounts;

namespace Witp.Browser.Tests.Shell;

/// <summary>Takes the pictures in docs/images from the examples. It runs only when asked for, best on a quiet machine.</summary>
public class Screenshots : BrowserTest
{
    [Fact(Explicit = true)]
    public async Task TakeThePicturesOfTheDocs()
    {
        await UseOwnServerAsync(("Witp:Examples", "true"));
        var page = await OpenAsync(Role.Planner, options: new() { ViewportSize = new() { Width = 1360, Height = 1010 } });

        await page.Button("Compare both approaches").Last.ClickAsync();
        await Expect(page.GetByText("Step 2 of 2")).ToBeVisibleAsync();
        await SaveAsync(page, "live", settle: 6000);
        await Expect(page.Locator(".headline")).ToBeVisibleAsync();
        await SaveAsync(page, "result");

        await page.GoAsync("studies/new?scenario=1");
        await page.Button("Use the paper’s 24 settings").ClickAsync();
        await page.GetByLabel("Seconds for each point").FillAsync("4");
        await page.GetByLabel("Name", new() { Exact = true }).FillAsync("Technology and temporary workers");
        await page.Button("Start the study").ClickAsync();
        await Expect(page.Button("Search longer")).ToBeVisibleAsync(new() { Timeout = 300_000 });
        await SaveAsync(page, "study");
    }

    private static async Task SaveAsync(IPage page, string name, int settle = 1000)
    {
        await page.Mouse.MoveAsync(0, 0);
        await Task.Delay(settle, TestContext.Current.CancellationToken);
        await page.ScreenshotAsync(new() { Path = Repository.PathOf($"docs/images/{name}.png") });
    }
}
