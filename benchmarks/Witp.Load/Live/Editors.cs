using System.Collections.Concurrent;
using System.Globalization;
using Microsoft.Playwright;
using Witp.Data.Storage;
using Witp.Data.Tables;

namespace Witp.Load.Live;

/// <summary>Planners who each keep changing one store's truck cost in the same table of one scenario, and saving.</summary>
internal sealed class Editors(IReadOnlyList<Tab> tabs, int scenario)
{
    private const int FirstValue = 100_001;
    private static readonly int Column = Schema.Stores.IndexOf("truck_cost");
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(5);
    private readonly ConcurrentQueue<(int Row, int Value, double At)> edits = new();

    public IReadOnlyList<Tab> Tabs => tabs;

    public int Edits => edits.Count;

    public static async Task<Editors> OpenAsync(IReadOnlyList<IBrowserContext> browsers, int scenario)
    {
        List<Tab> tabs = [];
        foreach (var browser in browsers)
        {
            var tab = await Tab.OpenAsync(browser, $"scenarios/{scenario}/tables/stores");
            await tab.Page.Locator($".sheet[data-ready] tbody tr:nth-child({tabs.Count + 1}) td:nth-child({Column + 1})").ClickAsync();
            await tab.WatchAsync($".sheet tbody tr:nth-child(-n + {browsers.Count}) td:nth-child({Column + 1})");

            // Keeps the layout that the keyboard needs, and spares the cores the drawing.
            await tab.Page.AddStyleTagAsync(new()
            {
                Content = $"body {{ opacity: 0 }} * {{ animation: none !important; transition: none !important }} .sheet tbody tr:nth-child(n + {browsers.Count + 2}) {{ display: none }}",
            });
            tabs.Add(tab);
        }

        return new(tabs, scenario);
    }

    public Task EditUntilAsync(Task end) => Task.WhenAll(tabs.Select(async (tab, row) =>
    {
        await Task.Delay(Pause * row / tabs.Count);
        for (var value = FirstValue; !end.IsCompleted; value++)
        {
            var pause = Task.Delay(Pause);
            var keyboard = tab.Page.Keyboard;
            await keyboard.PressAsync("Enter");
            await keyboard.PressAsync("ControlOrMeta+a");
            await keyboard.InsertTextAsync(value.ToString(CultureInfo.InvariantCulture));
            await keyboard.PressAsync("Enter");
            await keyboard.PressAsync("ArrowUp");
            await tab.Page.Locator(".unsaved-count").WaitForAsync();
            edits.Enqueue((row, value, Tab.Now));
            await keyboard.PressAsync("ControlOrMeta+s");
            await tab.Page.Locator(".unsaved-count").WaitForAsync(new() { State = WaitForSelectorState.Detached });
            await pause;
        }
    }));

    /// <summary>For each save and each other planner: the time from the key press until their page showed it.</summary>
    public async Task<List<double>> DelaysAsync()
    {
        List<double> delays = [];
        foreach (var (own, tab) in tabs.Index())
        {
            var seen = await tab.SightingsAsync();
            delays.AddRange(
                from edit in edits
                where edit.Row != own
                select (seen.FirstOrDefault(sighting => Shows(sighting, edit.Row, edit.Value))?.At ?? double.PositiveInfinity) - edit.At);
        }

        return delays;
    }

    /// <summary>Edits that are in no revision, and those that a later revision took back.</summary>
    public async Task<int> CountLostAsync(ScenarioStore store)
    {
        var histories = tabs.Select(_ => new List<double>()).ToList();
        var head = (await store.GetAsync(scenario)).HeadRevision;
        for (var revision = 1; revision <= head; revision++)
        {
            var stores = (await store.LoadTablesAsync(scenario, revision))[Schema.Stores];
            foreach (var (row, history) in histories.Index())
            {
                history.Add(stores[row, Column].Number ?? 0);
            }
        }

        return edits.Count(edit => histories[edit.Row].SkipWhile(value => value != edit.Value).ToList() is var since && (since.Count == 0 || since.Min() < edit.Value));
    }

    private static bool Shows(Sighting sighting, int row, int value) =>
        double.TryParse(sighting.Texts.ElementAtOrDefault(row), CultureInfo.InvariantCulture, out var shown) && shown >= value;
}
