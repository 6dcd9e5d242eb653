using System.Diagnostics;
using Witp.Data.Storage;
using Witp.Data.Tables;
using Witp.Solver;

namespace Witp.Web.Tests.Runs;

internal static class RunSamples
{
    /// <summary>A scenario whose gap no search closes, so a run of it goes on until it is stopped.</summary>
    public static ScenarioTables Endless { get; } = StoredSamples.SampleTables(stores: 40, products: 10, periods: 8);

    public static RunRequest Long(int scenario) => new() { ScenarioId = scenario, Kind = RunKind.Witp, TimeLimitSeconds = 600 };

    /// <summary>Ends by its iterations, so that a busy machine makes it slower and not planless.</summary>
    public static RunRequest Short(int scenario) => new() { ScenarioId = scenario, TimeLimitSeconds = 600, Iterations = 2 };

    public static async Task<PlanRecord> FirstCheckpointAsync(this RunStore runs, int id)
    {
        PlanRecord? plan = null;
        await Eventually.TrueAsync(async () => (plan = (await runs.FindAsync(id))!.PlanOf(Approach.Witp)) is not null);
        return plan!;
    }

    /// <summary>Checks each stored plan against the evaluator and its own headline.</summary>
    public static async Task AssertPlansSoundAsync(Database database, RunRecord run)
    {
        var cache = new LoadCache(64 << 20);
        var scenario = await new ScenarioStore(database, cache).LoadScenarioAsync(run.ScenarioId, run.Revision);
        scenario = run.Variation is null ? scenario : Solver.Analysis.Variation.FromJson(run.Variation).Apply(scenario);
        foreach (var headline in run.Plans)
        {
            var evaluation = Evaluator.Evaluate(scenario, (await new PlanStore(database, cache).LoadAsync(run.Id, headline.Approach))!);
            Assert.Equal(headline.ViolationCount, evaluation.ViolationCount);
            Assert.Equal(headline.TotalCost, evaluation.Costs.Total, tolerance: 1e-6);
            Assert.InRange(headline.LowerBound, 0, headline.TotalCost);
            Assert.True(evaluation.IsFeasible || run.Kind == RunKind.Imported);
        }
    }

    public static async Task SignalAsync(string signal, int process)
    {
        using var kill = Process.Start("/bin/sh", ["-c", $"kill -{signal} {process}"]);
        await kill.WaitForExitAsync();
    }
}
