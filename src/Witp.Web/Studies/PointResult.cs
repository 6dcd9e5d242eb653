using Witp.Data.Storage;
using Witp.Web.Plans;

namespace Witp.Web.Studies;

/// <summary>How far one point of a study has come. <paramref name="Summary"/> is null until it has a plan.</summary>
public sealed record PointResult(StudyPoint Point, RunStatus Status, PlanSummary? Summary, double LowerBound)
{
    /// <summary>Null on the command line, and where the run was deleted.</summary>
    public int? RunId { get; init; }

    /// <summary>The plan's cost, without the point's price.</summary>
    public double? Cost => Summary?.Costs.Total;

    public double? Total => Cost + Point.Price;

    public double? Gap => Cost is { } cost ? (cost > 0 ? Math.Max(0, 1 - LowerBound / cost) : 0) : null;

    /// <summary>Gives each plan the best bound of the points that are at least as free, since less freedom cannot cost less.</summary>
    internal static IReadOnlyList<PointResult> WithSharedBounds(IReadOnlyList<PointResult> results)
    {
        var highestFirst = results.OrderByDescending(result => result.LowerBound).ToList();
        return [.. results.Select(result => result.Cost is { } cost
            && highestFirst.TakeWhile(other => other.LowerBound > result.LowerBound).FirstOrDefault(other => other.Point.Variation.IsAtLeastAsFreeAs(result.Point.Variation)) is { } freer
                ? result with { LowerBound = Math.Min(cost, freer.LowerBound) }
                : result)];
    }

    /// <summary>
    /// Whether the best possible plans of the two points are proven to rank as their present plans do. If not, the
    /// difference is smaller than the dearer one's gap, and a longer search might reverse it.
    /// </summary>
    public bool DiffersProvablyFrom(PointResult other) =>
        Total < other.LowerBound + other.Point.Price || other.Total < LowerBound + Point.Price || (Gap <= 1e-6 && other.Gap <= 1e-6);
}
