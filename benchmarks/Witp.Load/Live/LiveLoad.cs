using System.Diagnostics;
using Microsoft.Playwright;
using Witp.Data.Accounts;
using Witp.Data.Import;
using Witp.Data.Storage;
using Witp.Solver;
using Witp.Solver.Generation;
using Witp.Web.Tests.Api;

namespace Witp.Load.Live;

internal static class LiveLoad
{
    private const double TargetMilliseconds = 1000;

    /// <returns>0 if no edit was lost, no connection dropped, and 95% of each kind of update arrived within a second.</returns>
    public static async Task<int> RunAsync(string? path, int viewerCount, int onHub, int editorCount, int seconds)
    {
        await using var server = await WitpServer.StartAsync();
        var data = ReadScenario(path);
        var scenario = await server.AddScenarioAsync("Under load", data);
        using var playwright = await Playwright.CreateAsync();
        await using var chromium = await Browsers.LaunchAsync(playwright);

        Console.Error.WriteLine($"Opening {viewerCount - onHub + editorCount} pages…");
        var token = (await server.MemberAsync(Role.Viewer, "A")).Token;
        var clients = await Task.WhenAll(Enumerable.Range(0, onHub).Select(async _ => new HubViewer(await server.ConnectAsync(token))));
        var viewers = await Viewers.OpenAsync(await SignInAsync(Role.Viewer, "A"), viewerCount - onHub, clients);
        var editors = await Editors.OpenAsync(await Task.WhenAll(Enumerable.Range(1, editorCount).Select(number => SignInAsync(Role.Planner, $"{number}"))), scenario);

        Console.Error.WriteLine($"Running for up to {seconds} s…");
        var id = await (await server.MemberAsync(Role.Planner)).StartRunAsync(new { scenario_id = scenario, time_limit = seconds });
        var following = viewers.FollowAsync(new RunStore(server.Database), id);
        await editors.EditUntilAsync(following);
        var run = await following;
        await Task.Delay(TimeSpan.FromSeconds(5));

        var lost = await editors.CountLostAsync(new ScenarioStore(server.Database, new LoadCache(256 << 20)));
        var dropped = viewers.Drops + editors.Tabs.Sum(tab => tab.Drops);
        using var process = Process.GetProcessById(server.Process.Id);
        Console.WriteLine($"{viewerCount} viewers ({onHub} on the hub) and {editorCount} editors on {Environment.ProcessorCount} cores; {data.Demand.Count:N0} demand rows; the run is {run.Status} after {run.Seconds:N0} s.");
        Console.WriteLine($"Edits: {editors.Edits}, lost: {lost}. Dropped connections: {dropped}. The server's peak memory: {process.PeakWorkingSet64 >> 20:N0} MB.");
        var prompt = Report("Progress, from the database to a viewer", await viewers.DelaysAsync()) & Report("An edit, from Ctrl+S to another editor", await editors.DelaysAsync());
        return prompt && lost == 0 && dropped == 0 && run.Status == RunStatus.Finished ? 0 : 1;

        async Task<IBrowserContext> SignInAsync(Role role, string who)
        {
            var browser = await chromium.NewContextAsync(new() { BaseURL = server.Url.ToString(), ViewportSize = new() { Width = 1000, Height = 700 } });
            browser.SetDefaultTimeout((float)Eventually.Patience.TotalMilliseconds);
            await browser.SignInAsync(await server.MemberAsync(role, who));
            return browser;
        }
    }

    private static ScenarioData ReadScenario(string? path) => path is null
        ? NetworkRecipe.Large.Generate().Data
        : ScenarioImport.Read(Data.Files.InputFile.At(path)).RequireScenario().Data;

    private static bool Report(string what, List<double> delays)
    {
        delays.Sort();
        Console.WriteLine($"{what}: {delays.Count:N0} updates; median {Percentile(0.5):N0} ms, 95th percentile {Percentile(0.95):N0} ms, slowest {Percentile(1):N0} ms.");
        return Percentile(0.95) <= TargetMilliseconds;

        double Percentile(double share) => delays.Count == 0 ? double.NaN : delays[(int)Math.Ceiling(share * delays.Count) - 1];
    }
}
