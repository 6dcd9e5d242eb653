using System.Globalization;
using Witp.Data;
using Witp.Data.Accounts;
using Witp.Data.Storage;
using Witp.Solver;
using Witp.Solver.Analysis;
using Witp.Web.Live;
using Witp.Web.Plans;

namespace Witp.Web.Runs;

/// <summary>Everything that people do with runs and their plans. Viewers read; planners start, stop and delete.</summary>
internal sealed class RunService(RunStore runs, PlanStore plans, ScenarioStore scenarios, LoadCache cache, RunFeed feed, EventBus bus, RunOptions options)
{
    private const int LongestLabel = 200;

    public async Task<RunRecord> GetAsync(Actor actor, int id)
    {
        actor.Require(Role.Viewer);
        return await runs.FindAsync(id) ?? throw RunStore.Missing(id);
    }

    public Task<IReadOnlyList<RunRecord>> ListAsync(Actor actor, RunFilter filter)
    {
        actor.Require(Role.Viewer);
        return runs.ListAsync(filter);
    }

    public Task<int> CountAsync(Actor actor, RunFilter filter)
    {
        actor.Require(Role.Viewer);
        return runs.CountAsync(filter);
    }

    /// <inheritdoc cref="RunFeed.WatchAsync"/>
    public IAsyncEnumerable<RunUpdate> WatchAsync(Actor actor, int id, CancellationToken cancel)
    {
        actor.Require(Role.Viewer);
        return feed.WatchAsync(id, cancel);
    }

    /// <summary>The scenario that the run solved: its revision, with its variation.</summary>
    public async Task<Scenario> LoadScenarioAsync(Actor actor, int id)
    {
        var run = await GetAsync(actor, id);
        var scenario = await scenarios.LoadScenarioAsync(run.ScenarioId, run.Revision);
        return run.Variation is not { } variation ? scenario : await cache.GetAsync(
            (run.ScenarioId, run.Revision, variation),
            () => Task.FromResult(Variation.FromJson(variation).Apply(scenario)),
            ScenarioStore.BytesOf);
    }

    public async Task<Plan> LoadPlanAsync(Actor actor, int id, Approach approach)
    {
        actor.Require(Role.Viewer);
        return await plans.LoadAsync(id, approach) ?? throw NoPlan(id);
    }

    /// <summary>One of the <see cref="PlanViews"/> of a saved plan.</summary>
    public async Task<byte[]> ReadViewAsync(Actor actor, int id, Approach approach, string name)
    {
        actor.Require(Role.Viewer);
        return await plans.ReadViewAsync(id, approach, name) ?? throw NoPlan(id);
    }

    /// <exception cref="RefusalException">The request is out of range, or the revision is not a valid scenario.</exception>
    public async Task<RunRecord> StartAsync(Actor actor, RunRequest request)
    {
        actor.Require(Role.Planner);
        Check(request);
        var revision = (await scenarios.GetAsync(request.ScenarioId)).RequireRevision(request.Revision);
        await scenarios.LoadScenarioAsync(request.ScenarioId, revision);
        return Announce(await runs.EnqueueAsync(actor, request with { Revision = revision, Label = Tidy(request.Label) }));
    }

    /// <summary>Costs a plan made elsewhere against a revision, and keeps it as a finished run even if it breaks rules.</summary>
    public async Task<RunRecord> ImportPlanAsync(Actor actor, int scenarioId, Plan plan, string? label, int? revision = null)
    {
        actor.Require(Role.Planner);
        var request = new RunRequest { ScenarioId = scenarioId, Revision = (await scenarios.GetAsync(scenarioId)).RequireRevision(revision), Label = Tidy(label) };
        var scenario = await scenarios.LoadScenarioAsync(scenarioId, request.Revision.Value);
        var packed = await Task.Run(() =>
        {
            var evaluation = Evaluator.Fits(scenario, plan)
                ? Evaluator.Evaluate(scenario, plan)
                : throw RefusalException.Invalid("The plan has vendors, stores, products or periods that this scenario lacks.");
            return PackedPlan.Of(Approach.Witp, new EvaluatedPlan(plan, evaluation), PlanViews.Build(scenario, evaluation));
        });
        return Announce(await runs.ImportAsync(actor, request, packed));
    }

    /// <inheritdoc cref="RunStore.StopAsync"/>
    public async Task<RunRecord> StopAsync(Actor actor, int id)
    {
        actor.Require(Role.Planner);
        return Announce(await runs.StopAsync(actor, id));
    }

    /// <inheritdoc cref="RunStore.RequeueAsync"/>
    public async Task<RunRecord> RequeueAsync(Actor actor, int id)
    {
        actor.Require(Role.Planner);
        return Announce(await runs.RequeueAsync(actor, id));
    }

    /// <summary>Deletes an ended run and its plans for good.</summary>
    public async Task DeleteAsync(Actor actor, int id)
    {
        actor.Require(Role.Planner);
        Announce(await runs.DeleteAsync(actor, id));
    }

    private static RefusalException NoPlan(int id) => RefusalException.NotFound($"Run {id} has no such plan.");

    private static string? Tidy(string? label) =>
        string.IsNullOrWhiteSpace(label) ? null : string.Concat(label.Trim().Take(LongestLabel).Select(letter => char.IsControl(letter) ? ' ' : letter));

    private void Check(RunRequest request)
    {
        var fault = request switch
        {
            { Kind: not (RunKind.Comparison or RunKind.Witp or RunKind.Sequential) } => "A run solves a comparison, WITP or the sequential approach.",
            _ when !Enum.IsDefined(request.Method) => "There is no such method.",
            _ when !(request.TimeLimitSeconds > 0 && request.TimeLimitSeconds <= options.LongestTimeLimitSeconds) =>
                string.Create(CultureInfo.InvariantCulture, $"The time limit must be above 0 and at most {options.LongestTimeLimitSeconds:N0} seconds."),
            { Gap: not (>= 0 and < 1) } => "The gap must be at least 0% and below 100%.",
            { Iterations: < 1 } => "The number of iterations must be at least 1.",
            _ => null,
        };
        if (fault is not null)
        {
            throw RefusalException.Invalid(fault);
        }
    }

    private RunRecord Announce(RunRecord run)
    {
        RunChanged.Publish(bus, run);
        return run;
    }
}
