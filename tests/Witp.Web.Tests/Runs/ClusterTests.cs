using System.Collections.Concurrent;
using System.Text.Json;
using Microsoft.AspNetCore.SignalR.Client;
using Witp.Data.Accounts;
using Witp.Data.Storage;
using Witp.Solver;
using Witp.Solver.Analysis;
using Witp.Web.Scenarios;
using Witp.Web.Studies;
using static Witp.Testing.StoredSamples;
using static Witp.Web.Tests.Runs.RunSamples;

namespace Witp.Web.Tests.Runs;

public sealed class ClusterTests() : WorkspaceTest(Provider.Postgres)
{
    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    [Fact]
    public async Task TwoWebNodesAndTwoWorkersFinishAStudyWhileOneWorkerIsKilled()
    {
        await using var workerA = StartWorker(Workspace);
        await using var workerB = StartWorker(Workspace);
        await using var near = await RunNode.StartWebAsync(Workspace, ("Witp:Runs:Slots", "0"));
        await using var far = await WitpServer.StartAsync(("ConnectionStrings:Postgres", Workspace.Postgres!), ("Witp:Runs:Slots", "0"));
        var remote = await far.MemberAsync(Role.Planner, "B");
        var studies = near.Get<StudyService>();
        var scenario = await Workspace.AddScenarioAsync(Endless);
        var design = StudyDesign.Grid([(Lever.Demand, [1, 1.1]), (Lever.PickRate, [20, 30])]);
        var study = await studies.StartAsync(PlannerA, await studies.BasisAsync(PlannerA, scenario), "Pick rates", design, SolveMethod.Heuristic, secondsEach: 6);

        var (victim, saved) = await FreezeAWorkerWithASavedPlanAsync(study.Id, workerA, workerB);
        await using var hub = new HubConnectionBuilder().WithUrl(new Uri(far.Url, "hubs/runs"), options => options.AccessTokenProvider = () => Task.FromResult<string?>(remote.Token)).Build();
        await hub.StartAsync(Cancel);
        var seenFar = hub.StreamAsync<JsonElement>("WatchRun", saved.Id, Cancel).ToListAsync(Cancel).AsTask();
        var seenNear = near.WatchToEndAsync(saved.Id);
        await victim.KillAsync();

        await Eventually.TrueAsync(async () => !(await studies.GetAsync(PlannerA, study.Id)).IsActive);
        await SolverProcesses.AllEndedAsync(victim);
        var runs = await Workspace.Runs.ListAsync(new() { StudyId = study.Id });
        Assert.Equal(4, runs.Count);
        Assert.All(runs, run => Assert.Equal((RunStatus.Finished, 1), (run.Status, run.Plans.Count)));
        await Assert.AllAsync(runs, run => AssertPlansSoundAsync(Workspace.Database, run));

        var takenOver = runs.Single(run => run.Id == saved.Id);
        Assert.True(takenOver.Attempt > saved.Attempt);
        Assert.NotEqual(saved.Worker, takenOver.Worker);
        Assert.True(takenOver.Cost <= saved.Plans[0].TotalCost);
        var curve = (await Workspace.Runs.ReadProgressAsync(saved.Id)).Points;
        Assert.Equal(curve, (await seenNear).SelectMany(update => update.NewPoints));
        Assert.Equal(curve.Count, (await seenFar.WaitAsync(Eventually.Patience, Cancel)).Sum(update => update.GetProperty("points").GetArrayLength()));

        // Started on one node, carried out by a worker, and stopped on the other node.
        var endless = await near.Runs.StartAsync(PlannerA, Long(scenario));
        await Workspace.Runs.FirstCheckpointAsync(endless.Id);
        (await remote.Api.PostAsync($"runs/{endless.Id}/stop", null, Cancel)).EnsureSuccessStatusCode();
        Assert.Equal("Stopped by Planner B.", (await near.EndOfAsync(endless.Id)).Message);

        var changes = new ConcurrentQueue<ScenarioChanged>();
        using var subscription = near.Get<Live.EventBus>().Subscribe<ScenarioChanged>(ScenarioChanged.Topic, changes.Enqueue);
        (await remote.Api.DeleteAsync($"scenarios/{scenario}", Cancel)).EnsureSuccessStatusCode();
        await Eventually.TrueAsync(() => !changes.IsEmpty);
    }

    [Fact]
    public async Task ARunAndItsViewerOutlastTheLossOfEveryConnection()
    {
        await using var node = await RunNode.StartAsync(Workspace);
        var run = await node.Runs.StartAsync(PlannerA, Long(await Workspace.AddScenarioAsync(Endless)));
        var ended = node.EndOfAsync(run.Id);
        await Workspace.Runs.FirstCheckpointAsync(run.Id);

        await PostgresCluster.DisconnectAllAsync(Workspace.Postgres!);
        await Web.Runs.Transient.RetryAsync(() => node.Runs.StopAsync(PlannerA, run.Id), Cancel);

        run = await ended;
        Assert.Equal((RunStatus.Stopped, 1), (run.Status, run.Attempt));
        await AssertPlansSoundAsync(Workspace.Database, run);
    }

    private static WitpProcess StartWorker(TestDatabase workspace) => new(["worker", "--data", workspace.Folder], new Dictionary<string, string>
    {
        ["ConnectionStrings:Postgres"] = workspace.Postgres!,
        ["Witp:Runs:TakeOverSeconds"] = "4",
        ["Witp:Runs:Threads"] = "1",
    });

    // A frozen worker cannot finish its run between the look and the kill, however slow the machine is.
    private async Task<(WitpProcess Worker, RunRecord Run)> FreezeAWorkerWithASavedPlanAsync(int study, params WitpProcess[] workers)
    {
        (WitpProcess, RunRecord) frozen = default;
        await Eventually.TrueAsync(async () =>
        {
            foreach (var seen in await Workspace.Runs.ListAsync(new() { StudyId = study, Active = true, HasPlan = true }))
            {
                var worker = workers.Single(worker => seen.Worker!.EndsWith($"/{worker.Id}", StringComparison.Ordinal));
                await SignalAsync("STOP", worker.Id);
                await Task.Delay(100, Cancel);
                if (await Workspace.Runs.FindAsync(seen.Id) is { Status: RunStatus.Running } run && run.Worker == seen.Worker)
                {
                    frozen = (worker, run);
                    return true;
                }
                await SignalAsync("CONT", worker.Id);
            }
            return false;
        });
        return frozen;
    }
}
