using Witp.Data.Storage;
using Witp.Solver;
using Witp.Web.Plans;
using static Witp.Testing.StoredSamples;
using static Witp.Web.Tests.Runs.RunSamples;

namespace Witp.Web.Tests.Runs;

/// <summary>A run's life, from the service through the dispatcher to a real solver process and back.</summary>
public abstract class RunTests(Provider provider) : WorkspaceTest(provider)
{
    [Fact]
    public async Task AComparisonQueuedBeforeARestartEndsWithBothPlansAndTheirViews()
    {
        var queued = await Workspace.Runs.EnqueueAsync(PlannerA, Short(await Workspace.AddScenarioAsync()));
        await using var node = await RunNode.StartAsync(Workspace);

        var last = (await node.WatchToEndAsync(queued.Id))[^1];

        Assert.Equal((RunStatus.Finished, null, 2), (last.Run.Status, last.Run.Message, last.Run.Plans.Count));
        await AssertPlansSoundAsync(Workspace.Database, last.Run);
        var (witp, sequential) = (last.Run.PlanOf(Approach.Witp)!, last.Run.PlanOf(Approach.Sequential)!);
        Assert.InRange(witp.TotalCost, witp.LowerBound, sequential.TotalCost);
        Assert.NotNull(sequential.ShippingGap);
        Assert.Equal((witp.TotalCost, witp.TotalCost), (last.Curve[^1].Cost, last.Summaries[Approach.Witp].Costs.Total));
        var view = await node.Runs.ReadViewAsync(PlannerB, queued.Id, Approach.Sequential, PlanViews.Summary);
        Assert.Equal(sequential.TotalCost, PlanViews.Read<PlanSummary>(view).Costs.Total);
    }

    [Fact]
    public async Task StopKeepsTheBestPlanAndEveryViewerSeesTheWholeCurve()
    {
        await using var node = await RunNode.StartAsync(Workspace);
        var run = await node.Runs.StartAsync(PlannerA, Long(await Workspace.AddScenarioAsync(Endless)));
        var early = node.WatchToEndAsync(run.Id);
        var checkpoint = await Workspace.Runs.FirstCheckpointAsync(run.Id);
        var late = node.WatchToEndAsync(run.Id);

        await node.Runs.StopAsync(PlannerB, run.Id);

        var ended = (await early)[^1].Run;
        Assert.Equal((RunStatus.Stopped, "Stopped by Planner B."), (ended.Status, ended.Message));
        await AssertPlansSoundAsync(Workspace.Database, ended);
        var curve = (await Workspace.Runs.ReadProgressAsync(run.Id)).Points;
        Assert.Equal(curve.Min(point => point.Cost), Assert.Single(ended.Plans).TotalCost);
        Assert.True(ended.Cost <= checkpoint.TotalCost);
        foreach (var viewer in await Task.WhenAll(early, late, node.WatchToEndAsync(run.Id)))
        {
            Assert.Equal(curve, viewer.SelectMany(update => update.NewPoints));
        }
    }

    [Fact]
    public async Task AShutdownSavesTheBestPlanAndTheRunGoesOnFromIt()
    {
        RunRecord run;
        await using (var first = await RunNode.StartAsync(Workspace))
        {
            run = await first.Runs.StartAsync(PlannerA, Long(await Workspace.AddScenarioAsync(Endless)));
            await Workspace.Runs.FirstCheckpointAsync(run.Id);
        }
        run = (await Workspace.Runs.FindAsync(run.Id))!;
        var (saved, points) = (Assert.Single(run.Plans).TotalCost, (await Workspace.Runs.ReadProgressAsync(run.Id)).Points.Count);

        // A cluster has other workers to go on; a single server leaves that to the planner.
        Assert.Equal(Provider == Provider.Postgres ? RunStatus.Queued : RunStatus.Interrupted, run.Status);
        await using var second = await RunNode.StartAsync(Workspace);
        await second.Runs.RequeueAsync(PlannerA, run.Id);
        await Eventually.TrueAsync(async () => (await Workspace.Runs.ReadProgressAsync(run.Id, points)).Points.Any(point => point.Cost is not null));
        await second.Runs.StopAsync(PlannerA, run.Id);

        var last = (await second.WatchToEndAsync(run.Id))[^1];
        Assert.Equal(2, last.Run.Attempt);
        Assert.All(last.Curve.Skip(points), point => Assert.False(point.Cost > saved));
        Assert.Equal(last.Curve.OrderBy(point => point.Seconds), last.Curve);
    }

    public sealed class OnSqlite() : RunTests(Provider.Sqlite);

    public sealed class OnPostgres() : RunTests(Provider.Postgres);
}
