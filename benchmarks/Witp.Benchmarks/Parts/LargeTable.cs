using static Witp.Benchmarks.Cells;
using static Witp.Benchmarks.SmallTables;

namespace Witp.Benchmarks;

/// <summary>The experiment of the paper's table 7, and its insights at that size.</summary>
internal static class LargeTable
{
    private const double RunSeconds = 4;

    private static readonly double[] Ratios = [0, 0.5, 1, 2], Productivities = [0.75, 1];

    public static IEnumerable<Section> Run(Bench bench)
    {
        var limit = bench.Limit(RunSeconds);
        bench.WarmUp(NetworkRecipe.Large.Generate(), Contender.Heuristic);

        // Without temporary workers their productivity changes nothing, so those settings are solved once.
        Dictionary<NetworkRecipe, SolveResult> solved = [];
        SolveResult At(double rate, double ratio, double productivity)
        {
            var recipe = NetworkRecipe.Large with { Rate = rate, TemporaryRatio = ratio, TemporaryProductivity = ratio == 0 ? 1 : productivity };
            return solved[recipe] = solved.GetValueOrDefault(recipe) ?? Bench.Solve(recipe.Generate(), bench.Options(Contender.Heuristic, limit)).Result;
        }
        yield return Section.Of(
            "table-7",
            $"The heuristic has {limit:0.###} s for each run.",
            Section.Table(
                "Rate, temporary ratio | Cost at 75% | Gap | Putaway | Picking | Workload | Cost at 100% | Gap | Putaway | Picking | Workload",
                1,
                from rate in Rates
                from ratio in Ratios
                select (string[])[$"{rate}, {ratio}", .. Productivities.SelectMany(productivity => Columns(At(rate, ratio, productivity)))]));

        Comparison Compare(bool narrowAisles) =>
            Planner.Compare((NetworkRecipe.Large with { NarrowAisles = narrowAisles }).Generate(), bench.Options(Contender.Heuristic, 2 * limit));
        static double? Saving(Comparison comparison) => comparison.Saving / comparison.Sequential.Best?.Cost;
        Comparison[] both = [Compare(narrowAisles: false), Compare(narrowAisles: true)];
        yield return Section.Of("large-insights", Claim.Table(
            new("1. WITP costs less than ITP+WP", "Saving, from none", both.Select(pair => ((double?)0, Saving(pair)))),
            new("1. WITP's workload varies less", "Variation, WITP → ITP+WP", both.Select(pair => (Variation(pair.Witp), Variation(pair.Sequential)))),
            new("2. Narrow aisles gain more from WITP", "Saving, wide → narrow", [(Saving(both[0]), Saving(both[1]))]),
            new(
                "3. Better technology may raise variation",
                $"Variation, rate {Rates[0]} → {Rates[^1]}",
                from ratio in Ratios
                from productivity in Productivities.Take(ratio == 0 ? 1 : Productivities.Length)
                select (Variation(At(Rates[0], ratio, productivity)), Variation(At(Rates[^1], ratio, productivity)))),
            new(
                "4. More temporary workers raise variation",
                $"Variation, ratio {Ratios[0]} → {Ratios[^1]}",
                from rate in Rates
                from productivity in Productivities
                select (Variation(At(rate, Ratios[0], productivity)), Variation(At(rate, Ratios[^1], productivity))))));
    }

    private static string[] Columns(SolveResult result) =>
        [Money(result.Best?.Cost), Percent(result.Gap), Crew(result.Best?.Plan.Putaway), Crew(result.Best?.Plan.Picking), Workload(result.Best)];
}
