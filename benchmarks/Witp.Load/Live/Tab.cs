using Microsoft.Playwright;

namespace Witp.Load.Live;

/// <summary>What a page showed from a moment on. Times are milliseconds since 1970, on this machine's one clock.</summary>
internal sealed record Sighting(double At, string[] Texts);

/// <summary>One person's live page, which notes when the texts under a selector change.</summary>
internal sealed class Tab
{
    private const string Observe = """
        selector => {
          window.sightings = [];
          let last;
          const look = () => {
            const texts = [...document.querySelectorAll(selector)].map(node => node.textContent.replace(/[^\d.]/g, ''));
            if (`${texts}` !== last) sightings.push({ At: Date.now(), Texts: texts });
            last = `${texts}`;
          };
          new MutationObserver(look).observe(document.body, { subtree: true, childList: true, characterData: true });
          look();
        }
        """;

    private int drops;

    private Tab(IPage page)
    {
        Page = page;
        page.WebSocket += (_, socket) => socket.Close += (_, _) => Interlocked.Increment(ref drops);
    }

    public static double Now => DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();

    public IPage Page { get; }

    public int Drops => drops;

    public static async Task<Tab> OpenAsync(IBrowserContext browser, string address)
    {
        var tab = new Tab(await browser.NewPageAsync());
        await tab.Page.GotoAsync(address);
        await tab.Page.Locator("h1").WaitForAsync();
        return tab;
    }

    public Task WatchAsync(string selector) => Page.EvaluateAsync(Observe, selector);

    public async Task<Sighting[]> SightingsAsync() =>
        System.Text.Json.JsonSerializer.Deserialize<Sighting[]>(await Page.EvaluateAsync<string>("JSON.stringify(sightings)"))!;
}
