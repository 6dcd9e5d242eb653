using System.Diagnostics.Metrics;
using Witp.Data;
using Witp.Data.Accounts;
using Witp.Data.Storage;
using Witp.Data.Tables;
using Witp.Solver;
using static Witp.Testing.StoredSamples;
using static Witp.Web.Tests.Runs.RunSamples;

namespace Witp.Web.Tests.Runs;

public sealed class RunServiceTests() : WorkspaceTest(Provider.Sqlite)
{
    private static readonly (string, string) NoSlots = ("Witp:Runs:Slots", "0");

    [Fact]
    public async Task AViewerCanChangeNothing()
    {
        await using var node = await RunNode.StartAsync(Workspace, NoSlots);
        var viewer = PlannerB with { Role = Role.Viewer };
        var run = await node.Runs.StartAsync(PlannerA, Short(await Workspace.AddScenarioAsync()));

        Func<Task>[] changes =
        [
            () => node.Runs.StartAsync(viewer, Short(run.ScenarioId)),
            () => node.Runs.ImportPlanAsync(viewer, run.ScenarioId, PlanFor(SampleTables().ToScenario()).Plan, null),
            () => node.Runs.StopAsync(viewer, run.Id),
            () => node.Runs.RequeueAsync(viewer, run.Id),
            () => node.Runs.DeleteAsync(viewer, run.Id),
        ];

        await Assert.AllAsync(changes, change => RefusedAsync(Refusal.Forbidden, "planner role", change));
        Assert.Equal(RunStatus.Queued, Assert.Single(await node.Runs.ListAsync(viewer, new())).Status);
    }

    [Fact]
    public async Task ARequestThatCannotWorkIsRefusedBeforeItIsQueued()
    {
        await using var node = await RunNode.StartAsync(Workspace, NoSlots);
        var request = Short(await Workspace.AddScenarioAsync());
        Task RefusesAsync(Refusal reason, string words, RunRequest bad) => RefusedAsync(reason, words, () => node.Runs.StartAsync(PlannerA, bad));

        await RefusesAsync(Refusal.Invalid, "time limit", request with { TimeLimitSeconds = double.NaN });
        await RefusesAsync(Refusal.Invalid, "at most 86,400 seconds", request with { TimeLimitSeconds = 1e9 });
        await RefusesAsync(Refusal.Invalid, "gap", request with { Gap = -1 });
        await RefusesAsync(Refusal.Invalid, "iterations", request with { Iterations = 0 });
        await RefusesAsync(Refusal.Invalid, "method", request with { Method = (SolveMethod)9 });
        await RefusesAsync(Refusal.Invalid, "comparison", request with { Kind = RunKind.Imported });
        await RefusesAsync(Refusal.NotFound, "no revision 2", request with { Revision = 2 });
        await RefusesAsync(Refusal.NotFound, "no scenario 99", request with { ScenarioId = 99 });
        await RefusesAsync(Refusal.Invalid, "problems to fix", request with { ScenarioId = await Workspace.AddScenarioAsync(ScenarioTables.Empty) });
        Assert.Equal(0, await node.Runs.CountAsync(PlannerA, new()));
    }

    [Fact]
    public async Task AnImportedPlanIsCostedAndKeptEvenIfItBreaksRules()
    {
        await using var node = await RunNode.StartAsync(Workspace, NoSlots);
        var scenario = await Workspace.AddScenarioAsync();
        var unsupplied = PlanFor(SampleTables().ToScenario()).Plan with { Inbound = FlowTable.Empty };

        var run = await node.Runs.ImportPlanAsync(PlannerA, scenario, unsupplied, " Today's plan ");

        Assert.Equal((RunKind.Imported, RunStatus.Finished, "Today's plan"), (run.Kind, run.Status, run.Label));
        Assert.True(Assert.Single(run.Plans).ViolationCount > 0);
        await AssertPlansSoundAsync(Workspace.Database, run);
        await RefusedAsync(Refusal.Conflict, "nothing to resume", () => node.Runs.RequeueAsync(PlannerA, run.Id));
        await RefusedAsync(Refusal.Invalid, "this scenario lacks", () => node.Runs.ImportPlanAsync(PlannerA, scenario, PlanFor(SampleTables(stores: 9).ToScenario()).Plan, null));
    }

    [Fact]
    public async Task TheMeterReportsTheQueueAndEachRun()
    {
        await using var node = await RunNode.StartAsync(Workspace);
        var measured = new System.Collections.Concurrent.ConcurrentDictionary<string, double>();
        using var listener = new MeterListener();
        listener.InstrumentPublished = (instrument, _) =>
        {
            if (instrument.Meter.Scope == node.Get<IMeterFactory>())
            {
                listener.EnableMeasurementEvents(instrument);
            }
        };
        listener.SetMeasurementEventCallback<double>((instrument, value, _, _) => measured[instrument.Name] = value);
        listener.SetMeasurementEventCallback<int>((instrument, value, _, _) => measured[instrument.Name] = value);
        listener.Start();
        var scenario = await Workspace.AddScenarioAsync(Endless);

        var first = await node.Runs.StartAsync(PlannerA, Long(scenario));
        var second = await node.Runs.StartAsync(PlannerA, Short(scenario) with { WarmStartRunIds = [first.Id] });
        await Workspace.Runs.FirstCheckpointAsync(first.Id);
        listener.RecordObservableInstruments();
        await node.Runs.StopAsync(PlannerA, first.Id);
        (first, second) = (await node.EndOfAsync(first.Id), await node.EndOfAsync(second.Id));

        Assert.Equal((1, 1), (measured["witp.runs.queued"], measured["witp.runs.running"]));
        Assert.True(measured["witp.run.wait"] > 0 && measured["witp.run.duration"] > 0);
        await Eventually.TrueAsync(() => measured.GetValueOrDefault("witp.run.gap") == second.PlanOf(Approach.Witp)!.Gap);
        Assert.True(second.Cost <= first.Cost, "A run ends no dearer than the plan that it started from.");
    }
}
