using Microsoft.EntityFrameworkCore;
using Witp.Data.Accounts;
using Witp.Data.Storage;
using Witp.Data.Tables;

namespace Witp.Web.Tests.Runs;

/// <summary>
/// Kills a server and its solvers by turns, at random moments of its <see cref="Traffic"/>, and asserts that nothing
/// is lost. A test does so a few times, and <c>benchmarks/Witp.Load</c> fifty.
/// </summary>
internal sealed class KillTrial(WitpServer server, Traffic traffic, Random random)
{
    private const int LongestDelayMilliseconds = 400;
    private readonly RunStore runs = new(server.Database);
    private readonly Dictionary<int, double> savedCosts = [];

    /// <returns>What was checked, in a sentence.</returns>
    public static async Task<string> RunAsync(int kills, int seed)
    {
        await using var server = await WitpServer.StartAsync(("Witp:Runs:Threads", "1"));
        var planner = await server.MemberAsync(Role.Planner);
        var edited = await server.AddScenarioAsync("Edited");
        var solved = await server.AddScenarioAsync("Solved", RunSamples.Endless.ToScenario().Data);
        var traffic = new Traffic(planner, edited, solved);
        var trial = new KillTrial(server, traffic, new(seed));
        for (var kill = 0; kill < kills; kill++)
        {
            await trial.KillOnceAsync(killServer: kill % 2 == 1, phase: kill % 3);
        }

        await trial.AssertRunsSoundAsync(planner);
        await trial.AssertScenariosWholeAsync(edited, solved);
        return $"{kills / 2} kills of the server and {kills - kills / 2} of a solver cut off {traffic.CutOff} requests. All {traffic.Saves.Count} confirmed saves, "
            + $"{traffic.Imports.Count} imports, {traffic.Runs.Count} runs and {trial.savedCosts.Count} saved plans are there; the database is sound, and no run or process is left running.";
    }

    private async Task KillOnceAsync(bool killServer, int phase)
    {
        using var end = new CancellationTokenSource();
        var (saves, imports) = (traffic.Saves.Count, traffic.Imports.Count);
        var going = traffic.KeepUpAsync(end.Token);

        // Timed from an event, since a server that has just started would spend the first seconds compiling.
        await Eventually.TrueAsync(async () => going.IsCompleted || phase switch
        {
            0 => await runs.CountAsync(new() { Active = true, HasPlan = true }) > 0,
            1 => traffic.Saves.Count > saves,
            _ => traffic.Imports.Count > imports,
        });
        await Task.Delay(random.Next(LongestDelayMilliseconds));
        await (killServer ? KillServerAsync() : KillSolverAsync());
        await end.CancelAsync();
        await going;
        if (killServer)
        {
            var running = (await runs.ListAsync(new() { Active = true })).Where(run => run.Status == RunStatus.Running).ToList();
            await server.RestartAsync();
            await Assert.AllAsync(running, async run => Assert.Equal(RunStatus.Interrupted, (await runs.FindAsync(run.Id))!.Status));
        }

        await AssertDatabaseSoundAsync();
    }

    private async Task KillServerAsync()
    {
        await NoteSavedPlansAsync();
        await server.Process.KillAsync();
        await SolverProcesses.AllEndedAsync(server.Process);
    }

    private async Task KillSolverAsync()
    {
        await Eventually.TrueAsync(() => SolverProcesses.StartedBy(server.Process).Any(solver => SolverProcesses.Find(solver.Process) is not null));
        var (run, id) = SolverProcesses.StartedBy(server.Process).Last();
        await NoteSavedPlansAsync();
        using var process = SolverProcesses.Find(id)!;
        process.Kill();
        await Eventually.TrueAsync(async () => !(await runs.FindAsync(run))!.IsActive);
        Assert.Equal(RunStatus.Interrupted, (await runs.FindAsync(run))!.Status);
    }

    private async Task NoteSavedPlansAsync()
    {
        foreach (var run in await runs.ListAsync(new() { Active = true, HasPlan = true }))
        {
            savedCosts[run.Id] = run.Plans[0].TotalCost;
        }
    }

    private async Task AssertDatabaseSoundAsync()
    {
        await using var db = server.Database.CreateDbContext();
        Assert.Equal(["ok"], await db.Database.SqlQuery<string>($"SELECT integrity_check AS Value FROM pragma_integrity_check").ToListAsync());
        Assert.Empty(await db.Database.SqlQuery<string>($"SELECT parent AS Value FROM pragma_foreign_key_check").ToListAsync());
    }

    private async Task AssertRunsSoundAsync(Member planner)
    {
        foreach (var active in await runs.ListAsync(new() { Active = true }))
        {
            await runs.StopAsync(planner.Actor, active.Id);
            await planner.WaitForRunAsync(active.Id);
        }

        await SolverProcesses.AllEndedAsync(server.Process);
        var all = (await runs.ListAsync(new() { Take = int.MaxValue })).ToDictionary(run => run.Id);
        Assert.Empty(traffic.Runs.Except(all.Keys));
        Assert.All(all.Values, run => Assert.True(run.Status is RunStatus.Interrupted or RunStatus.Stopped, $"Run {run.Id} is {run.Status}."));
        Assert.All(savedCosts, saved => Assert.InRange(Assert.Single(all[saved.Key].Plans).TotalCost, 0, saved.Value));
        await Assert.AllAsync(all.Values, run => RunSamples.AssertPlansSoundAsync(server.Database, run));
    }

    private async Task AssertScenariosWholeAsync(int edited, int solved)
    {
        var store = new ScenarioStore(server.Database, new LoadCache(64 << 20));
        await Assert.AllAsync(traffic.Saves, async save =>
            Assert.Equal(save.Quantity, (await store.LoadTablesAsync(edited, save.Revision))[Schema.Demand][0, Schema.Demand.IndexOf("quantity")].Number));

        // An import that was never confirmed may be there too, but only whole.
        var imported = (await store.ListAsync()).Select(scenario => scenario.Id).Except([edited, solved]).ToList();
        var demand = Traffic.Imported.ToScenario().Demand.Rows.ToArray();
        Assert.Empty(traffic.Imports.Except(imported));
        await Assert.AllAsync(imported, async id => Assert.Equal(demand, (await store.LoadScenarioAsync(id, 1)).Demand.Rows.ToArray()));
    }
}
