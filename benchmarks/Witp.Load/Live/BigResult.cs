using System.Diagnostics;
using Microsoft.Playwright;
using Witp.Data.Accounts;
using Witp.Data.Storage;
using Witp.Solver.Generation;

namespace Witp.Load.Live;

/// <summary>How quickly pages open during a comparison of the largest scenario, and then its result.</summary>
internal static class BigResult
{
    private static readonly string[] Sections = ["Staffing", "Shipments", "Stock", "What moved", "Limits and rules", "Search"];

    public static async Task MeasureAsync(int seconds)
    {
        await using var server = await WitpServer.StartAsync();
        var scenario = await server.AddScenarioAsync("Apparel", NetworkRecipe.Apparel.Generate().Data);
        var planner = await server.MemberAsync(Role.Planner);
        using var playwright = await Playwright.CreateAsync();
        await using var chromium = await Browsers.LaunchAsync(playwright);
        var browser = await chromium.NewContextAsync(new() { BaseURL = server.Url.ToString() });
        await browser.SignInAsync(planner);
        var page = (await Tab.OpenAsync(browser, "scenarios")).Page;

        var id = await planner.StartRunAsync(new { scenario_id = scenario, time_limit = seconds });
        var runs = new RunStore(server.Database);
        List<double> during = [];
        while ((await runs.FindAsync(id))!.IsActive)
        {
            foreach (var address in new[] { "runs", $"runs/{id}", "scenarios" })
            {
                during.Add(await TimeAsync(page, () => page.GotoAsync(address)));
                await Task.Delay(TimeSpan.FromSeconds(2));
            }
        }
        var run = (await runs.FindAsync(id))!;
        during.Sort();
        Console.WriteLine($"The run is {run.Status} after {run.Seconds:N0} s, at cost {run.Cost:N0} with bound {run.LowerBound:N0}.");
        Console.WriteLine($"During it, {during.Count} pages: median {during[during.Count / 2]:N1} s, slowest {during[^1]:N1} s.");
        Console.WriteLine($"Result: {await TimeAsync(page, () => page.GotoAsync($"runs/{id}")):N1} s");
        foreach (var section in Sections)
        {
            var button = page.Locator(".section-bar").GetByText(section, new() { Exact = true });
            Console.WriteLine($"{section}: {await TimeAsync(page, async () =>
            {
                await button.ClickAsync();
                await page.Locator($".section-bar [aria-pressed=true]:text-is('{section}')").WaitForAsync();
            }):N1} s");
        }
        Console.WriteLine($"Report: {await TimeAsync(page, () => page.GotoAsync($"runs/{id}/report")):N1} s");
    }

    private static async Task<double> TimeAsync(IPage page, Func<Task> open)
    {
        var clock = Stopwatch.StartNew();
        await open();
        await page.Locator("body:has(h1):not(:has(.loading))").WaitForAsync();
        return clock.Elapsed.TotalSeconds;
    }
}
