using Deque.AxeCore.Commons;
using Microsoft.Playwright;
using Witp.Data.Accounts;

namespace Witp.Browser.Tests.Shell;

public sealed class AccessibilityTests : BrowserTest
{
    // Run in the page itself: the package's RunAxe loads axe anew and opens another tab for every check, which takes longer than the check.
    private const string FindFaults = """
        async () => {
          const faults = [];
          for (const [theme, options] of [['light', {}], ['dark', { runOnly: ['color-contrast', 'link-in-text-block'] }]]) {
            document.documentElement.dataset.theme = theme;
            const { violations } = await axe.run({ ...options, resultTypes: ['violations'] });
            faults.push(...violations.filter(({ impact }) => ['serious', 'critical'].includes(impact))
              .map(({ help, nodes: [node] }) => `${location} (${theme}): ${help}, at ${node.html} ${node.any[0]?.message ?? ''}`));
          }
          return faults;
        }
        """;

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

        // The check does notice a fault.
        await page.EvaluateAsync("document.querySelector('h1').after(document.createElement('button'))");
        await CheckAsync(page);
        Assert.Contains(faults, fault => fault.Contains("Buttons must have discernible text", StringComparison.Ordinal));
    }

    private async Task CheckAsync(IPage page)
    {
        if (!await page.EvaluateAsync<bool>("'axe' in window"))
        {
            await page.EvaluateAsync(new BundledAxeScriptProvider().GetScript());
        }

        faults.AddRange(await page.EvaluateAsync<string[]>(FindFaults));
    }
}
