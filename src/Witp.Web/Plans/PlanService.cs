using Witp.Data;
using Witp.Data.Accounts;
using Witp.Data.Storage;
using Witp.Solver;
using Witp.Solver.Analysis;
using Witp.Web.Runs;

namespace Witp.Web.Plans;

/// <summary>One product of a shipment.</summary>
internal sealed record ShippedProduct(Product Product, int Units);

/// <summary>Reads and analyzes saved plans for their pages. <see cref="RunService"/> checks the role on every read.</summary>
internal sealed class PlanService(RunService runs, LoadCache cache) : IDisposable
{
    private const int BytesPerLanePeriod = 40;

    // The draws of a stress test are fitted to about this many demand rows in all, which take a few seconds.
    private const int StressRows = 20_000_000;

    // Analyses of whole plans take turns, so that they leave the server a core for its pages.
    private readonly SemaphoreSlim analyzing = new(1);

    /// <summary>The run's plans, with the one to judge last.</summary>
    public async Task<IReadOnlyList<ShownPlan>> PlansAsync(Actor actor, RunRecord run)
    {
        var plans = new List<ShownPlan>();
        foreach (var plan in run.Plans.OrderByDescending(plan => plan.Approach))
        {
            var shown = new ShownPlan(run.Id, plan.Approach, await SummaryAsync(actor, plan), plan.LowerBound);
            plans.Add(run.Kind == RunKind.Imported ? shown with { Label = "Imported plan", Caption = "made elsewhere, costed here" } : shown);
        }
        return plans;
    }

    public Task<PlanSummary> SummaryAsync(Actor actor, PlanRecord plan) =>
        ViewAsync<PlanSummary>(actor, plan.RunId, plan.Approach, plan.TotalCost, PlanViews.Summary, summary => 2000 + 300L * summary.Periods.Length);

    public Task<PlanLanes> LanesAsync(Actor actor, ShownPlan plan) =>
        ViewAsync<PlanLanes>(actor, plan.RunId, plan.Approach, plan.Cost, PlanViews.Lanes,
            lanes => (long)BytesPerLanePeriod * (lanes.Vendors.Length + lanes.Stores.Length) * (plan.Summary.Periods.Length + 10));

    /// <summary>What one shipment holds, most units first.</summary>
    public async Task<IReadOnlyList<ShippedProduct>> ProductsAsync(Actor actor, ShownPlan shown, LaneSchedule lane, int period)
    {
        var (scenario, plan) = await LoadAsync(actor, shown);
        return [.. (lane.IsInbound ? plan.Inbound : plan.Outbound).Of(lane.Index).ToArray()
            .Where(flow => flow.Period == period)
            .OrderByDescending(flow => flow.Quantity)
            .Select(flow => new ShippedProduct(scenario.Products[flow.Product], flow.Quantity))];
    }

    public Task<IReadOnlyList<LaneChange>> MovedAsync(Actor actor, ShownPlan from, ShownPlan to, CancellationToken cancel) => AnalyzeAsync(async () =>
    {
        var loaded = await Task.WhenAll(Task.Run(() => LoadAsync(actor, from), cancel), Task.Run(() => LoadAsync(actor, to), cancel));
        return MovedShipments.Between(loaded[0].Scenario, loaded[0].Plan, loaded[1].Scenario, loaded[1].Plan);
    }, cancel);

    /// <summary>Plays the plans against the same number of draws, as many as their size allows.</summary>
    public Task<(int Draws, IReadOnlyList<StressResult> Results)> StressAsync(Actor actor, IReadOnlyList<ShownPlan> plans, StressOptions options, CancellationToken cancel)
    {
        if (options is not { ForecastError: >= 0 and <= 2, SharedPart: >= 0 and <= 1 })
        {
            throw RefusalException.Invalid("The forecast error must be from 0% to 200%, and its shared part from 0% to 100%.");
        }
        return AnalyzeAsync<(int, IReadOnlyList<StressResult>)>(async () =>
        {
            var loaded = await Task.WhenAll(plans.Select(plan => LoadAsync(actor, plan)));
            var rows = loaded.Sum(pair => pair.Scenario.Demand.Count + (long)pair.Scenario.Products.Length * pair.Scenario.Periods);
            var draws = (int)Math.Clamp(StressRows / Math.Max(1, rows), 10, 500);
            return (draws, [.. loaded.Select(pair => StressTest.Run(pair.Scenario, pair.Plan, options with { Draws = draws }, cancel))]);
        }, cancel);
    }

    public void Dispose() => analyzing.Dispose();

    private Task<T> ViewAsync<T>(Actor actor, int runId, Approach approach, double cost, string name, Func<T, long> bytes)
        where T : class
    {
        // The cache answers without asking the run service. A resumed run that finds a better plan has another cost, and so another key.
        actor.Require(Role.Viewer);
        return cache.GetAsync((name, runId, approach, cost), async () => PlanViews.Read<T>(await runs.ReadViewAsync(actor, runId, approach, name)), bytes);
    }

    private Task<(Scenario Scenario, Plan Plan)> LoadAsync(Actor actor, ShownPlan plan) =>
        Task.Run(async () => (await runs.LoadScenarioAsync(actor, plan.RunId), await runs.LoadPlanAsync(actor, plan.RunId, plan.Approach)));

    private async Task<T> AnalyzeAsync<T>(Func<Task<T>> analyze, CancellationToken cancel)
    {
        await analyzing.WaitAsync(cancel);
        try
        {
            return await Task.Run(analyze, cancel);
        }
        finally
        {
            analyzing.Release();
        }
    }
}
