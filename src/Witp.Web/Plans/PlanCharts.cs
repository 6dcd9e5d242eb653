using Witp.Web.Charts;

namespace Witp.Web.Plans;

internal static class PlanCharts
{
    private const int MostColumns = 30;

    /// <summary>The plan being judged has the same color on every chart, and so has the one before it.</summary>
    public static ChartColor ColorOf(int index, int plans) => index == plans - 1 ? ChartColor.Teal : ChartColor.Amber;

    /// <summary>A series by period for each plan: columns, or lines where columns would be too thin.</summary>
    public static ChartSpec ByPeriod(string label, IReadOnlyList<ShownPlan> plans, Func<int, ShownPlan, IEnumerable<double>> values)
    {
        var names = plans.MaxBy(plan => plan.Summary.Periods.Length)!.Names.All;
        var kind = names.Count * plans.Count <= MostColumns ? SeriesKind.Column : SeriesKind.Line;
        var series = plans.Select((plan, index) =>
            new ChartSeries(plan.Label, kind, values(index, plan).Concat(Enumerable.Repeat(double.NaN, names.Count)).Take(names.Count)) { Color = ColorOf(index, plans.Count) });
        return new ChartSpec(label, [.. series]) { Categories = names, Height = 220, YMin = 0 };
    }
}
