using Witp.Solver.Paper;
using static Witp.Benchmarks.Cells;

namespace Witp.Benchmarks;

/// <summary>On the large scenario: the heuristic, given a tenth of the time that the paper's search takes, against that search's final plan.</summary>
internal static class LargeRace
{
    private const double MostPaperSeconds = 30, PlotSeconds = 10;
    private const string PlotPath = "images/convergence.svg";

    private static readonly PaperEffort[] Efforts =
    [
        new(LocalIterations: 200, LocalPatience: 20, Swaps: 5, Patience: 1000),
        new(LocalIterations: 500, LocalPatience: 100, Swaps: 100, Patience: 50),
        PaperEffort.Default,
        new(LocalIterations: 10_000, LocalPatience: 2500, Swaps: 20, Patience: 15),
    ];

    public static IEnumerable<Section> Run(Bench bench)
    {
        var scenario = (NetworkRecipe.Large with { Name = "large" }).Generate();
        bench.WarmUp(scenario, Contender.Paper, Contender.Heuristic);
        var trials = Efforts.Select(effort => Race(bench, scenario, effort, seed: 1)).ToArray();
        var best = trials.MinBy(trial => trial.Paper.Cost ?? double.PositiveInfinity)!;
        Trial[] bySeed = [best, .. bench.Seeds.Skip(1).Select(seed => Race(bench, scenario, best.Effort, seed))];
        var full = Bench.Solve(scenario, bench.Options(Contender.Heuristic, bench.Limit(PlotSeconds)));

        var section = Section.Of(
            "large",
            $"With the counts that gave the paper's search its cheapest plan ({Counts(best.Effort)}), the heuristic had a cheaper one in a tenth of the time "
                + $"for **{bySeed.Count(trial => trial.Wins(trial.Ours))} of {bySeed.Length} seeds**, and for {bySeed.Count(trial => trial.Wins(trial.OneThread))} on one thread. "
                + $"After {Seconds(full.Seconds)} its plan cost {Money(full.Cost)}, with a proven gap of {Percent(full.Result.Gap)}.",
            Section.Table(
                "Counts | Seed | Paper's time | Paper's cost | Heuristic's cost at a tenth | Cheaper by | On one thread | Heuristic's time to the paper's cost",
                1,
                trials.Concat(bySeed.Skip(1)).Select(trial => Row(trial, bench.Limit(MostPaperSeconds)))),
            $"![Cost over time of the heuristic and of the paper's search, with the proven bound]({PlotPath})");
        yield return section with { Attachment = (PlotPath, Plot(full, best.Paper)) };
    }

    private static Trial Race(Bench bench, Scenario scenario, PaperEffort effort, int seed)
    {
        var paper = Bench.SolveAsPaper(scenario, bench.Options(Contender.Paper, bench.Limit(MostPaperSeconds), seed), effort);
        var options = bench.Options(Contender.Heuristic, paper.Seconds / 10, seed);
        return new Trial(effort, seed, paper, Bench.Solve(scenario, options), Bench.Solve(scenario, options with { Threads = 1 }));
    }

    private static string[] Row(Trial trial, double limit) =>
    [
        Counts(trial.Effort),
        $"{trial.Seed}",
        Seconds(trial.Paper.Seconds) + (trial.Paper.Seconds > 0.9 * limit ? " (limit)" : ""),
        Money(trial.Paper.Cost),
        Money(trial.CostAtATenth(trial.Ours)),
        Percent(1 - trial.CostAtATenth(trial.Ours) / trial.Paper.Cost),
        Percent(1 - trial.CostAtATenth(trial.OneThread) / trial.Paper.Cost),
        Seconds(trial.Ours.SecondsTo(trial.Paper.Cost)),
    ];

    private static string Counts(PaperEffort effort) => $"{effort.LocalIterations} / {effort.LocalPatience} / {effort.Swaps} / {effort.Patience}";

    private static string Plot(Trace ours, Trace paper)
    {
        var cheapest = new[] { ours.Cost, paper.Cost }.Min();
        (double, double)[] Shares(Trace trace, Func<TracePoint, double?> figure) => [.. trace.Points
            .Where(point => figure(point) / cheapest is not null)
            .Select(point => (point.Seconds, Share: (figure(point) / cheapest)!.Value - 1))
            .DistinctBy(point => Math.Round(point.Share, 5))];
        return new ConvergencePlot(
            new Curve(Contender.Paper.Name, "#d55e00", IsDashed: false, Shares(paper, point => point.Cost), paper.Seconds),
            new Curve(Contender.Heuristic.Name, "#0072b2", IsDashed: false, Shares(ours, point => point.Cost), ours.Seconds),
            new Curve("Its proven bound", "#0072b2", IsDashed: true, Shares(ours, point => point.Bound), ours.Seconds))
            .ToSvg("Cost over time on the large scenario");
    }

    private sealed record Trial(PaperEffort Effort, int Seed, Trace Paper, Trace Ours, Trace OneThread)
    {
        /// <summary>A plan that came after the limit does not count.</summary>
        public double? CostAtATenth(Trace trace) => trace.CostAt(Paper.Seconds / 10);

        public bool Wins(Trace trace) => CostAtATenth(trace) < (Paper.Cost ?? double.PositiveInfinity);
    }
}
