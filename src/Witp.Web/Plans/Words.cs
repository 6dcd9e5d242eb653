using Witp.Solver;
using Witp.Web.Shell;

namespace Witp.Web.Plans;

/// <summary>Phrases that result pages share.</summary>
internal static class Words
{
    /// <summary>A, B and C; or A, B and 4 more, where the items are the first of <paramref name="total"/>.</summary>
    public static string List(IReadOnlyList<string> items, int total = 0)
    {
        IReadOnlyList<string> all = total > items.Count ? [.. items, $"{Format.Number(total - items.Count)} more"] : items;
        return all.Count <= 1 ? string.Concat(all) : $"{string.Join(", ", all.SkipLast(1))} and {all[^1]}";
    }

    public static string Capitalize(string text) => text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];

    public static string Name(this Approach approach) => approach == Approach.Witp ? "WITP" : "ITP+WP";

    public static string Meaning(this Approach approach) =>
        approach == Approach.Witp ? "shipments and labor planned together" : "shipments first, labor after";

    /// <summary>94–110%.</summary>
    public static string Range(this WorkloadRange workload) => $"{Format.Number(workload.Lowest * 100)}–{Format.Percent(workload.Highest, 0)}";

    /// <summary>Puts a plus before a positive amount; a negative one has its own sign.</summary>
    public static string Signed(double value, Func<double, string> format) =>
        format(value) is var text && value > 0 && text != format(0) ? $"+{text}" : text;

    /// <summary>
    /// How far a cost may lie above the best possible, as a share of the best possible and rounded up, so that
    /// "at most" stays true. Null without a useful bound.
    /// </summary>
    public static string? AboveBest(double cost, double lowerBound) =>
        lowerBound > 0 ? Format.Percent(Math.Ceiling(Math.Max(0, cost / lowerBound - 1) * 1e4 - 1e-6) / 1e4, 2) : null;

    /// <summary>12,000 lb, or the bare number where the scenario names no unit.</summary>
    public static string Measure(double? value, string? unit, int decimals = 0) => $"{Format.Number(value, decimals)} {unit}".TrimEnd();
}
