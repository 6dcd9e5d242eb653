using static Witp.Benchmarks.Cells;

namespace Witp.Benchmarks;

/// <summary>The heuristic at equal iterations: with more threads, and with ten times the demand rows.</summary>
internal static class ScalingTrials
{
    private const int ThreadIterations = 16, GrowthIterations = 6;
    private const double MostSeconds = 60;

    public static IEnumerable<Section> Run(Bench bench)
    {
        var (products, limit) = (NetworkRecipe.Large.Products, bench.Limit(MostSeconds));
        var byThreads = ((int[])[1, bench.Threads]).Distinct().Select(threads => (Threads: threads, Run: new Probe(products, ThreadIterations, threads, limit).Run())).ToArray();
        yield return Section.Of(
            "threads",
            $"`large`, {ThreadIterations} iterations:",
            Section.Table("Threads | Time | Speed-up | Cost | First plan | Peak memory", 0, byThreads.Select(trial => (string[])
            [
                $"{trial.Threads}", Time(trial.Run), TimeRatio(byThreads[0].Run, trial.Run), Money(trial.Run.Cost), Seconds(trial.Run.FirstPlanSeconds), Memory(trial.Run),
            ])));

        var bySize = ((int[])[products / 10, products, products * 10]).Select(count => (Products: count, Run: new Probe(count, GrowthIterations, bench.Threads, limit).Run())).ToArray();
        yield return Section.Of(
            "growth",
            $"`large` with fewer and more products, {GrowthIterations} iterations:",
            Section.Table("Products | Demand rows | Time | Growth | Peak memory | Growth | First plan", 0, bySize.Select((trial, index) =>
            {
                var smaller = index == 0 ? null : bySize[index - 1].Run;
                return (string[])
                [
                    $"{trial.Products:N0}", $"{trial.Run.Rows:N0}", Time(trial.Run), TimeRatio(trial.Run, smaller),
                    Memory(trial.Run), Times(trial.Run.PeakMegabytes / smaller?.PeakMegabytes), Seconds(trial.Run.FirstPlanSeconds),
                ];
            })));
    }

    private static string Time(ProbeResult run) => Seconds(run.Seconds) + (run.Finished ? "" : " (limit)");

    // Runs that the limit cut short did not do equal work.
    private static string TimeRatio(ProbeResult run, ProbeResult? other) => Times(run.Finished && other is { Finished: true } ? run.Seconds / other.Seconds : null);

    private static string Memory(ProbeResult run) => $"{run.PeakMegabytes:N0} MB";
}
