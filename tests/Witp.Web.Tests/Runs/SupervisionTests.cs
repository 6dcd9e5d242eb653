using Witp.Data.Storage;
using static Witp.Testing.StoredSamples;
using static Witp.Web.Tests.Runs.RunSamples;

namespace Witp.Web.Tests.Runs;

public sealed class SupervisionTests() : WorkspaceTest(Provider.Sqlite)
{
    [Fact]
    public async Task AKilledSolverLeavesAnInterruptedRunWithItsBestPlan()
    {
        await using var node = await RunNode.StartAsync(Workspace);
        var run = await node.Runs.StartAsync(PlannerA, Long(await Workspace.AddScenarioAsync(Endless)));
        var checkpoint = await Workspace.Runs.FirstCheckpointAsync(run.Id);

        node.SolverOf(run.Id).Kill();

        run = await node.EndOfAsync(run.Id);
        Assert.Equal(RunStatus.Interrupted, run.Status);
        Assert.True(run.Cost <= checkpoint.TotalCost);
        await AssertPlansSoundAsync(Workspace.Database, run);
    }

    [Fact]
    public async Task AnUnforeseenErrorFailsTheRunAndGoesToTheLogAlone()
    {
        await using var node = await RunNode.StartAsync(Workspace);
        var run = await node.Runs.StartAsync(PlannerA, Short(await Workspace.AddScenarioAsync()) with { Variation = "not JSON" });

        run = await node.EndOfAsync(run.Id);

        Assert.Equal((RunStatus.Failed, "The solver ended unexpectedly. The server's log has the details."), (run.Status, run.Message));
        Assert.Contains(node.Warnings, warning => warning.Contains("JsonException", StringComparison.Ordinal));
    }

    [Fact]
    public async Task ASolverThatOverrunsIsKilledAtTheDeadline()
    {
        // With no grace, the deadline comes first: the solver's own clock starts only once it has loaded.
        await using var node = await RunNode.StartAsync(Workspace, ("Witp:Runs:GraceSeconds", "0"));
        var run = await node.Runs.StartAsync(PlannerA, Long(await Workspace.AddScenarioAsync(Endless)) with { TimeLimitSeconds = 0.01 });

        run = await node.EndOfAsync(run.Id);

        Assert.Equal((RunStatus.Stopped, "The solver overran its time limit and was stopped."), (run.Status, run.Message));
        Assert.Throws<ArgumentException>(() => node.SolverOf(run.Id));
    }

    [Fact]
    public async Task ARunOverItsMemoryCapFailsAndSaysSo()
    {
        await using var node = await RunNode.StartAsync(Workspace, ("Witp:Runs:MemoryMegabytes", "24"));
        var run = await node.Runs.StartAsync(PlannerA, Long(await Workspace.AddScenarioAsync(Endless)));

        run = await node.EndOfAsync(run.Id);

        Assert.Equal(RunStatus.Failed, run.Status);
        Assert.Contains("more memory than it is allowed", run.Message, StringComparison.Ordinal);
    }
}
