using Deque.AxeCore.Commons;
using Deque.AxeCore.Playwright;
using Microsoft.Playwright;
using Witp.Data.Accounts;

namespace Witp.Browser.Tests.Shell;

public sealed class AccessibilityTests : BrowserTest
{
    private readonly List<string> faults = [];

    [Fact]
    public async Task NoPageHasASeriousFaultInEitherTheme()
    {
        var tour = await Tour.ArrangeAsync(Server);
        var page = await OpenAsync(Role.Administrator, options: new() { ReducedMotion = ReducedMotion.Reduce });
        foreach (var address in Tour.Routes.Select(tour.AddressOf).Concat([$"scenarios/{tour.Scenario}/tables/settings", $"scenarios/{tour.Scenario}/tables/stores"]))
        {
            await Tour.VisitAsync(page, address);
            await CheckAsync(page);
        }

        foreach (var address in new[] { "account/sign-in", "account/password", "account/welcome", "error" })
        {
            await page.GoAsync(address);
            await CheckAsync(page);
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    private async Task CheckAsync(IPage page)
    {
        await CheckAsync(page, "light", new());
        await CheckAsync(page, "dark", new() { RunOnly = RunOnlyOptions.Rules("color-contrast", "link-in-text-block") });
    }

    private async Task CheckAsync(IPage page, string theme, AxeRunOptions options)
    {
        await page.EvaluateAsync("theme => document.documentElement.dataset.theme = theme", theme);
        options.ResultTypes = [ResultType.Violations];
        faults.AddRange(
            from violation in (await page.RunAxe(options)).Violations
            where violation.Impact is "serious" or "critical"
            select $"{page.Url} ({theme}): {violation.Help}, at {violation.Nodes[0].Html} {violation.Nodes[0].Any.FirstOrDefault()?.Message}");
    }
}
