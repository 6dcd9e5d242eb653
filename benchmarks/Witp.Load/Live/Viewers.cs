using Microsoft.Playwright;
using Witp.Data.Storage;
using Witp.Web.Shell;

namespace Witp.Load.Live;

/// <summary>Pages and hub clients that follow one run, and how long each new cost or bound takes from the database to each of them.</summary>
internal sealed class Viewers(IReadOnlyList<Tab> tabs, IReadOnlyList<HubViewer> clients)
{
    private const string CostAndBound = ".live-figures .stat-tile:nth-child(-n + 2) .stat-value";
    private readonly List<Sighting> stored = [];

    public int Drops => tabs.Sum(tab => tab.Drops) + clients.Sum(client => client.Drops);

    /// <summary>
    /// Fifty people would draw on fifty machines. These pages get and apply every update, but lay out and draw nothing,
    /// which would take the cores from the server under test.
    /// </summary>
    public static async Task<Viewers> OpenAsync(IBrowserContext browser, int count, IReadOnlyList<HubViewer> clients)
    {
        await browser.RouteAsync("**/apexcharts.esm.js", route =>
            route.FulfillAsync(new() { ContentType = "text/javascript", Body = "export default class { render() {} destroy() {} }" }));
        List<Tab> tabs = [];
        while (tabs.Count < count)
        {
            var tab = await Tab.OpenAsync(browser, "not-found");
            await tab.Page.EvaluateAsync("document.body.style.display = 'none'");
            await tab.WatchAsync(CostAndBound);
            tabs.Add(tab);
        }

        return new(tabs, clients);
    }

    /// <summary>Sends every page to the run, and notes each state in the database until the run has ended.</summary>
    public async Task<RunRecord> FollowAsync(RunStore runs, int id)
    {
        var arriving = Task.WhenAll(clients.Select(client => client.FollowAsync(id)).Concat(tabs.Select(tab => tab.Page.EvaluateAsync($"Blazor.navigateTo('runs/{id}')"))));
        var lookedAt = Tab.Now;
        while (true)
        {
            // A new state is dated by the look before, when it was not there yet, so that no delay is understated.
            var before = lookedAt;
            lookedAt = Tab.Now;
            var run = (await runs.FindAsync(id))!;
            string[] texts = run.IsActive ? Texts(run.Cost, run.LowerBound) : [];
            if (stored.Count == 0 || !stored[^1].Texts.SequenceEqual(texts))
            {
                stored.Add(new(before, texts));
            }

            if (!run.IsActive)
            {
                await arriving;
                return run;
            }

            await Task.Delay(40);
        }
    }

    /// <summary>For each page and each state stored after it opened: the time until it showed that state or a later one.</summary>
    public async Task<List<double>> DelaysAsync()
    {
        List<double> delays = [];
        foreach (var sightings in (await Task.WhenAll(tabs.Select(tab => tab.SightingsAsync()))).Concat(clients.Select(client => client.Sightings.ToArray())))
        {
            var seen = sightings.SkipWhile(sighting => sighting.Texts is [])
                .Select(sighting => (sighting.At, State: stored.FindLastIndex(state => state.At <= sighting.At && state.Texts.SequenceEqual(sighting.Texts))))
                .ToList();
            var openedAt = seen.Count > 0 ? seen[0].At : 0;
            delays.AddRange(
                from state in stored.Index()
                where state.Item.At > openedAt
                select seen.Where(sighting => sighting.State >= state.Index).Select(sighting => sighting.At).DefaultIfEmpty(double.PositiveInfinity).First() - state.Item.At);
        }

        return delays;
    }

    public static string[] Texts(double? cost, double? bound) => [Digits(cost), Digits(bound > 0 ? bound : null)];

    private static string Digits(double? amount) => string.Concat(Format.Money(amount).Where(character => char.IsAsciiDigit(character) || character == '.'));
}
