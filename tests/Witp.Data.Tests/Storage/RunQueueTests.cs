using Witp.Data.Accounts;
using Witp.Data.Storage;
using Witp.Solver;
using Witp.Testing;
using static Witp.Testing.StoredSamples;

namespace Witp.Data.Tests.Storage;

public abstract class RunQueueTests(Provider provider) : WorkspaceTest(provider)
{
    private int? scenario;

    private RunAttempts Attempts => Workspace.Attempts;

    [Fact]
    public async Task PeopleTakeTurnsAndASingleRunPassesItsOwnersStudy()
    {
        int[] study = [await QueueAsync(PlannerA, study: 1), await QueueAsync(PlannerA, study: 1), await QueueAsync(PlannerA, study: 1)];
        int[] others = [await QueueAsync(PlannerB), await QueueAsync(PlannerB)];
        var single = await QueueAsync(PlannerA);

        var order = new List<int>();
        while (await Attempts.ClaimAsync("worker") is { } run)
        {
            order.Add(run.Id);
            await Attempts.FinishAsync(run, new(RunStatus.Finished));
        }

        Assert.Equal([others[0], single, others[1], .. study], order);
    }

    [Fact]
    public async Task AFreeSlotGoesToWhoeverHasFewestRunning()
    {
        await QueueAsync(PlannerA);
        await Attempts.ClaimAsync("worker");
        await QueueAsync(PlannerB);
        await Attempts.FinishAsync((await Attempts.ClaimAsync("worker"))!, new(RunStatus.Finished));
        await QueueAsync(PlannerA);
        var expected = await QueueAsync(PlannerB);

        Assert.Equal(expected, (await Attempts.ClaimAsync("worker"))!.Id);
    }

    [Fact]
    public async Task WorkersClaimingAtOnceNeverShareARun()
    {
        var queued = new List<int>();
        while (queued.Count < 12)
        {
            queued.Add(await QueueAsync(PlannerA));
        }

        var claims = await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => Task.Run(async () =>
        {
            await using var node = Database.Open(Workspace.Folder, Workspace.Postgres);
            var own = new List<int>();
            while (await new RunAttempts(node).ClaimAsync("worker") is { } run)
            {
                own.Add(run.Id);
            }
            return own;
        })));

        Assert.Equal(queued, claims.SelectMany(own => own).Order());
    }

    [Fact]
    public async Task ARunWaitsForThePlansThatItStartsFrom()
    {
        var source = await QueueAsync(PlannerA);
        var follower = await QueueAsync(PlannerB, after: source);

        var claimed = (await Attempts.ClaimAsync("worker"))!;
        Assert.Equal(source, claimed.Id);
        Assert.Null(await Attempts.ClaimAsync("worker"));
        await Attempts.SavePlansAsync(claimed, [Packed(Approach.Sequential, seed: 2), Packed()]);
        await Attempts.FinishAsync(claimed, new(RunStatus.Finished));

        Assert.Equal(follower, (await Attempts.ClaimAsync("worker"))!.Id);
        Assert.Equal(PlanCodec.Pack(PlanFor(SampleTables().ToScenario()).Plan), Assert.Single(await Workspace.Plans.ReadWarmStartsAsync(follower)));
        await RefusedAsync(Refusal.NotFound, "no run 999", () => QueueAsync(PlannerA, after: 999));
    }

    [Fact]
    public async Task AWorkerThatWasTakenOverFromCanWriteNothingMore()
    {
        var id = await QueueAsync(PlannerA);
        var lost = (await Attempts.ClaimAsync("lost", "ticket"))!;
        await Attempts.SavePlansAsync(lost, [Packed(seed: 1)]);
        var successor = (await Attempts.ClaimAsync("successor", "ticket"))!;
        Assert.Equal((id, 2, 1), (successor.Id, successor.Attempt, successor.Plans.Count));

        Assert.Null(await Attempts.CheckInAsync(lost));
        Assert.False(await Attempts.SavePlansAsync(lost, [Packed(seed: 2)]));
        Assert.False(await Attempts.ReportAsync(lost, new([new(Approach.Witp, 1, 1, 1)], new Dictionary<Approach, byte[]>())));
        Assert.Null(await Attempts.FinishAsync(lost, new(RunStatus.Failed)));
        Assert.NotNull(await Attempts.FinishAsync(successor, new(RunStatus.Finished)));
        Assert.Null(await Attempts.FinishAsync(successor, new(RunStatus.Failed)));

        var run = (await Workspace.Runs.FindAsync(id))!;
        Assert.Equal((RunStatus.Finished, Packed(seed: 1).Headline.TotalCost), (run.Status, Assert.Single(run.Plans).TotalCost));
        Assert.Empty((await Workspace.Runs.ReadProgressAsync(id)).Points);
    }

    [Fact]
    public async Task ARunThatKeepsLosingItsWorkersIsGivenUp()
    {
        await QueueAsync(PlannerA);
        var statuses = new List<RunStatus>();
        while (await Attempts.ClaimAsync("worker", "ticket") is { } run)
        {
            statuses.Add(run.Status);
        }

        Assert.Equal([.. Enumerable.Repeat(RunStatus.Running, 4), RunStatus.Interrupted], statuses);
    }

    [Fact]
    public async Task StopEndsAQueuedRunAtOnceAndReachesARunningOneThroughItsWorker()
    {
        var (running, queued) = (await QueueAsync(PlannerA), await QueueAsync(PlannerA));
        var claimed = (await Attempts.ClaimAsync("worker"))!;
        Assert.False(await Attempts.CheckInAsync(claimed));

        Assert.Equal(RunStatus.Stopped, (await Workspace.Runs.StopAsync(PlannerB, queued)).Status);
        Assert.Equal(RunStatus.Running, (await Workspace.Runs.StopAsync(PlannerB, running)).Status);
        Assert.True(await Attempts.CheckInAsync(claimed));

        var handedBack = (await Attempts.HandBackAsync(claimed))!;
        Assert.Equal((RunStatus.Stopped, "Stopped by Planner B."), (handedBack.Status, handedBack.Message));
        Assert.Null(await Attempts.ClaimAsync("worker"));
    }

    [Fact]
    public async Task ALaterCheckpointReplacesThePlanItsViewsAndWhatWasCached()
    {
        var id = await QueueAsync(PlannerA);
        var claimed = (await Attempts.ClaimAsync("worker"))!;
        await Attempts.SavePlansAsync(claimed, [Packed(seed: 1)]);
        await Workspace.Plans.LoadAsync(id, Approach.Witp);
        await Attempts.SavePlansAsync(claimed, [Packed(seed: 2)]);
        await Attempts.ReportAsync(claimed, new([new(Approach.Witp, 1, null, 5), new(Approach.Witp, 2, 9000, 70)], new Dictionary<Approach, byte[]> { [Approach.Witp] = [7] }));
        var run = (await Attempts.InterruptAsync(claimed))!;

        var (expected, loaded) = (PlanFor(SampleTables(seed: 2).ToScenario()).Plan, (await Workspace.Plans.LoadAsync(id, Approach.Witp))!);
        Assert.Equal(expected.Outbound.Rows, loaded.Outbound.Rows);
        Assert.Equal(expected.Inbound.Rows, loaded.Inbound.Rows);
        Assert.Equal([expected.Picking.Permanent, .. expected.Picking.Temporary], (int[])[loaded.Picking.Permanent, .. loaded.Picking.Temporary]);
        Assert.Equal([1, 2, 2], await Workspace.Plans.ReadViewAsync(id, Approach.Witp, "view"));
        Assert.Null(await Workspace.Plans.LoadAsync(id, Approach.Sequential));
        Assert.Equal((RunStatus.Interrupted, 70), (run.Status, run.Plans[0].LowerBound));
        Assert.Equal(new ProgressPoint(Approach.Witp, 2, 9000, 70), Assert.Single((await Workspace.Runs.ReadProgressAsync(id, from: 1)).Points));
    }

    [Fact]
    public async Task ListsFilterAndPage()
    {
        int[] ids = [await QueueAsync(PlannerA), await QueueAsync(PlannerA, study: 7), await QueueAsync(PlannerA)];
        var imported = (await Workspace.Runs.ImportAsync(PlannerA, new() { ScenarioId = scenario!.Value }, Packed())).Id;
        async Task<IEnumerable<int>> ListAsync(RunFilter filter) => (await Workspace.Runs.ListAsync(filter)).Select(run => run.Id);

        Assert.Equal([ids[2], ids[1]], await ListAsync(new() { Skip = 1, Take = 2 }));
        Assert.Equal([ids[2], ids[0]], await ListAsync(new() { Active = true, InStudy = false }));
        Assert.Equal([ids[1]], await ListAsync(new() { StudyId = 7 }));
        Assert.Equal([imported], await ListAsync(new() { HasPlan = true, Active = false }));
        Assert.Equal(4, await Workspace.Runs.CountAsync(new() { ScenarioId = scenario, Take = 1 }));
    }

    private async Task<int> QueueAsync(Actor who, int? study = null, int? after = null)
    {
        scenario ??= await Workspace.AddScenarioAsync();
        return (await Workspace.Runs.EnqueueAsync(who, new() { ScenarioId = scenario.Value, StudyId = study, WarmStartRunIds = after is null ? [] : [after.Value] })).Id;
    }

    public sealed class OnSqlite() : RunQueueTests(Provider.Sqlite);

    public sealed class OnPostgres() : RunQueueTests(Provider.Postgres);
}
