using Witp.Solver.Analysis;
using Witp.Web.Charts;
using Witp.Web.Plans;

namespace Witp.Web.Studies;

/// <summary>The charts of a study's results.</summary>
internal static class StudyCharts
{
    public const int MostLines = 8;

    public static IReadOnlyList<(string Title, string? Suffix, Func<PlanSummary, double> Of)> Measures { get; } =
    [
        ("Total cost", null, plan => plan.Costs.Total),
        ("Permanent workers", null, plan => plan.Permanent),
        ("Workload range, highest less lowest", "%", plan => 100 * (plan.Workload.Highest - plan.Workload.Lowest)),
        ("Temporary hours", null, plan => plan.TemporaryShifts * plan.Settings.HoursPerPeriod),
    ];

    /// <summary>The results by the values of every lever but one.</summary>
    public static List<IGrouping<string, PointResult>> Lines(IEnumerable<PointResult> results, Lever across) =>
        [.. results.GroupBy(result => LeverText.Describe(result.Point.Variation.Values.Where(set => set.Lever != across)))];

    /// <summary>One measure against one lever, with a line for each combination of the others.</summary>
    public static ChartSpec Against(IReadOnlyList<PointResult> results, Lever across, (string Title, string? Suffix, Func<PlanSummary, double> Of) measure)
    {
        var values = results.Select(result => result.Point.Variation[across]!.Value).Distinct().Order().ToList();
        var series = Lines(results, across).Take(MostLines).Select(line => new ChartSeries(
            line.Key == "" ? measure.Title : line.Key,
            SeriesKind.Line,
            [.. values.Select(value => line.First(result => result.Point.Variation[across] == value).Summary is { } plan ? measure.Of(plan) : (double?)null)])
        { Markers = true });
        var text = LeverText.Of(across);
        return new ChartSpec($"{measure.Title} against {text.Label.ToLowerInvariant()}", [.. series])
        {
            Categories = [.. values.Select(value => LeverText.Show(across, value))],
            XTitle = text.Unit is "" or ['%', ..] ? text.Label : $"{text.Label}, {text.Unit}",
            Suffix = measure.Suffix,
            Height = 240,
        };
    }

    /// <summary>Cost against the cap on workload. The last result has no cap.</summary>
    public static ChartSpec PriceOfLevel(IReadOnlyList<PointResult> results)
    {
        var capped = results.SkipLast(1).ToList();
        return new ChartSpec("Total cost against the workload cap",
        [
            new("Total cost", SeriesKind.Line, [.. capped.Select(result => result.Cost)]) { Markers = true },
            new("Without a cap", SeriesKind.Line, [.. capped.Select(_ => results[^1].Cost)]) { Dashed = true },
            new("Lower bound", SeriesKind.Line, [.. capped.Select(result => result.Cost is null || result.LowerBound <= 0 ? (double?)null : result.LowerBound)]) { Dashed = true, Color = ChartColor.Gray },
        ])
        {
            X = [.. capped.Select(result => result.Point.Variation[Lever.MaxWorkload]!.Value)],
            XTitle = "Workload cap, hours a period",
            Height = 320,
        };
    }

    public static ChartSpec Options(IReadOnlyList<PointResult> results)
    {
        ChartSeries Part(string name, Func<PointResult, double?> of) => new(name, SeriesKind.Column, [.. results.Select(of)]);
        return new ChartSpec("Labor and equipment cost of each option",
        [
            Part("Labor", result => result.Summary?.Costs.Labor),
            Part("The option’s own cost", result => result.Summary is null ? null : result.Point.Price),
        ])
        { Categories = [.. results.Select(result => result.Point.Name)], Stacked = true };
    }
}
