using static Witp.Benchmarks.Cells;

namespace Witp.Benchmarks;

/// <summary>The experiments of the paper's tables 4, 5 and 6, and its insights on them.</summary>
internal static class SmallTables
{
    private const double ComparisonSeconds = 8, HeuristicSeconds = 1;

    private static readonly int[] StoreCounts = [2, 5, 10, 20];

    public static IReadOnlyList<double> Rates { get; } = [200, 300, 500];

    public static IEnumerable<Section> Run(Bench bench)
    {
        bench.WarmUp(new PaperRecipe { Stores = 5 }.Generate(), Contender.Exact, Contender.Heuristic, Contender.Paper);
        var narrow = Compare(bench, narrowAisles: true);
        yield return Approaches("table-4", bench, narrow);
        var wide = Compare(bench, narrowAisles: false);
        yield return Approaches("table-5", bench, wide);
        yield return Searches(bench, narrow);

        Setting[] all = [.. narrow, .. wide];
        IEnumerable<double?> VariationAt(double rate) => all.Where(setting => setting.Recipe.Rate == rate).Select(setting => Variation(setting.Witp));
        yield return Section.Of("small-insights", Claim.Table(
            new("1. WITP costs less than ITP+WP", "Saving, from none", all.Select(setting => ((double?)0, setting.Saving))),
            new("1. WITP's workload varies less", "Variation, WITP → ITP+WP", all.Select(setting => (Variation(setting.Witp), Variation(setting.Sequential)))),
            new("2. Narrow aisles gain more from WITP", "Saving, wide → narrow", wide.Zip(narrow, (from, to) => (from.Saving, to.Saving))),
            new("3. Better technology may raise variation", $"Variation, rate {Rates[0]} → {Rates[^1]}", VariationAt(Rates[0]).Zip(VariationAt(Rates[^1])))));
    }

    public static double? Variation(SolveResult result) => result.Best?.Evaluation.Workload.CoefficientOfVariation;

    private static Setting[] Compare(Bench bench, bool narrowAisles) => [.. Rates.SelectMany(rate => StoreCounts.Select(stores =>
    {
        var recipe = new PaperRecipe { Stores = stores, Rate = rate, NarrowAisles = narrowAisles };
        var (sequential, witp) = Planner.Compare(recipe.Generate(), bench.Options(Contender.Exact, bench.Limit(ComparisonSeconds)));
        Console.Error.WriteLine($"{stores} stores, rate {rate}: {Money(sequential.Best?.Cost)} against {Money(witp.Best?.Cost)}");
        return new Setting(recipe, sequential, witp);
    }))];

    private static Section Approaches(string name, Bench bench, Setting[] settings)
    {
        static string[] Columns(SolveResult result, double? gap) =>
            [Trucks(result.Best), Crew(result.Best?.Plan.Putaway), Crew(result.Best?.Plan.Picking), Money(result.Best?.Cost), Percent(gap), Workload(result.Best)];
        return Section.Of(
            name,
            $"The exact method has {bench.Limit(ComparisonSeconds) / 2:0.###} s for each approach.",
            Section.Table(
                "Stores, rate | ITP+WP trucks | Putaway | Picking | Cost | ITP's gap | Workload | WITP trucks | Putaway | Picking | Cost | Gap | Workload | Saving",
                1,
                settings.Select(setting => (string[])
                    [setting.Name, .. Columns(setting.Sequential, setting.Sequential.ShippingGap), .. Columns(setting.Witp, setting.Witp.Gap), Percent(setting.Saving)])));
    }

    private static Section Searches(Bench bench, Setting[] settings) => Section.Of(
        "table-6",
        Section.Table(
            "Stores, rate | Exact cost | Time | Gap | Workload | Paper's search, above exact | Time | Workload | Heuristic, above exact | Time | Workload",
            1,
            settings.Select(setting =>
            {
                var (scenario, exact) = (setting.Recipe.Generate(), setting.Witp);
                string[] Columns(Contender contender)
                {
                    var trace = Bench.Solve(scenario, bench.Options(contender, bench.Limit(HeuristicSeconds)));
                    return [Percent(trace.Cost / exact.Best?.Cost - 1), Seconds(trace.Seconds), Workload(trace.Result.Best)];
                }
                return (string[])
                [
                    setting.Name, Money(exact.Best?.Cost), Seconds(exact.Elapsed.TotalSeconds), Percent(exact.Gap), Workload(exact.Best),
                    .. Columns(Contender.Paper), .. Columns(Contender.Heuristic),
                ];
            })));

    private sealed record Setting(PaperRecipe Recipe, SolveResult Sequential, SolveResult Witp)
    {
        public string Name => $"{Recipe.Stores}, {Recipe.Rate}";
        public double? Saving => 1 - Witp.Best?.Cost / Sequential.Best?.Cost;
    }
}
