using static Witp.Benchmarks.Cells;

namespace Witp.Benchmarks;

/// <summary>All six contenders: cost at equal time, and time to reach equal cost.</summary>
internal static class MethodComparison
{
    private const double DefaultSeconds = 4, NearBest = 0.01;

    // The shorter runs that tell when a bare MIP solver had a plan, as shares of the limit.
    private static readonly double[] Reruns = [1 / 16.0, 1 / 4.0];

    private static readonly Recipe[] Recipes =
    [
        new PaperRecipe { Name = "10 stores", Stores = 10 },
        new PaperRecipe { Name = "20 stores", Stores = 20 },
        NetworkRecipe.Medium with { Name = "medium" },
    ];

    public static IEnumerable<Section> Run(Bench bench)
    {
        var limit = bench.Limit(DefaultSeconds);
        bench.WarmUp(new PaperRecipe { Stores = 5 }.Generate(), Contender.All);
        List<string[]> rows = [];
        foreach (var recipe in Recipes)
        {
            var outcomes = bench.Seeds.SelectMany(seed => Race(bench, (recipe with { Seed = seed }).Generate(), seed, limit)).ToLookup(outcome => outcome.Contender);
            rows.AddRange(outcomes.Select((runs, index) => Row(index == 0 ? recipe.Name! : "", runs.Key, [.. runs])));
        }
        yield return Section.Of(
            "methods",
            $"Each run has {limit:0.###} s.",
            Section.Table("Scenario | Method | Plans | Above best, mean | Above best, worst | Proven gap, mean | Time used | Time to the paper's cost | Time to 1% above best", 2, rows));
    }

    private static Outcome[] Race(Bench bench, Scenario scenario, int seed, double limit)
    {
        var traces = Contender.All.ToDictionary(contender => contender, contender => Bench.Solve(scenario, bench.Options(contender, limit, seed)));
        var best = traces.Values.Min(trace => trace.Cost);
        return [.. Contender.All.Select(contender =>
        {
            var trace = traces[contender];
            var reruns = Reruns.Select(share => share * limit).Where(seconds => !contender.ReportsAsItGoes && seconds < trace.Seconds)
                .Select(seconds => new Lazy<Trace>(() => Bench.Solve(scenario, bench.Options(contender, seconds, seed)))).ToArray();
            double? SecondsTo(double? target) => trace.SecondsTo(target) is { } seconds
                ? Math.Min(seconds, reruns.Select(rerun => rerun.Value.SecondsTo(target)).FirstOrDefault(sooner => sooner is not null) ?? seconds)
                : null;
            return new Outcome(contender, trace.Cost / best - 1, trace.Result.Gap, trace.Seconds, SecondsTo(traces[Contender.Paper].Cost), SecondsTo(best * (1 + NearBest)));
        })];
    }

    private static string[] Row(string scenario, Contender contender, Outcome[] runs) =>
    [
        scenario,
        contender.Name,
        $"{runs.Count(run => run.AboveBest is not null)} of {runs.Length}",
        Percent(runs.Average(run => run.AboveBest)),
        Percent(runs.Max(run => run.AboveBest)),
        Percent(contender == Contender.Paper ? null : runs.Average(run => run.Gap)),
        Seconds(runs.Average(run => run.Seconds)),
        MedianSeconds([.. runs.Select(run => run.ToPaper)]),
        MedianSeconds([.. runs.Select(run => run.ToNearBest)]),
    ];

    private sealed record Outcome(Contender Contender, double? AboveBest, double? Gap, double Seconds, double? ToPaper, double? ToNearBest);
}
