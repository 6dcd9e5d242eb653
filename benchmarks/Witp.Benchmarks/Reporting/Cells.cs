namespace Witp.Benchmarks;

/// <summary>How figures are written in the tables.</summary>
internal static class Cells
{
    private const string None = "–";

    public static string Money(double? cost) => cost is null ? "no plan" : $"{cost:N0}";
    public static string Percent(double? share) => share is null ? None : $"{Math.Round(100 * share.Value, 2) + 0.0:F2}%";
    public static string Times(double? ratio) => ratio is null ? None : $"{ratio:F2}×";
    public static string Seconds(double? seconds) => seconds switch { null => None, < 0.1 => $"{seconds:F3} s", < 10 => $"{seconds:F2} s", _ => $"{seconds:F1} s" };

    /// <summary>The lowest and highest workload, in percent of the mean.</summary>
    public static string Workload(EvaluatedPlan? plan) => plan?.Evaluation.Workload is { } range ? $"{100 * range.Lowest:F0}–{100 * range.Highest:F0}%" : None;

    public static string Trucks(EvaluatedPlan? plan) =>
        plan?.Evaluation.Periods is { } periods ? $"{periods.Sum(period => period.Putaway.Trucks)} / {periods.Sum(period => period.Picking.Trucks)}" : None;

    /// <summary>Permanent workers + temporary ones over all periods.</summary>
    public static string Crew(Crew? crew) => crew is null ? None : $"{crew.Permanent} + {crew.Temporary.Sum()}";

    /// <summary>The median over runs, of which those without a time never got there and so count as the slowest.</summary>
    public static string MedianSeconds(IReadOnlyList<double?> runs)
    {
        var reached = runs.OfType<double>().Order().ToArray();
        var median = reached.Length > runs.Count / 2 ? Seconds(reached[runs.Count / 2]) : "not reached";
        return reached.Length == runs.Count || reached.Length == 0 ? median : $"{median} ({reached.Length} of {runs.Count} did)";
    }
}
