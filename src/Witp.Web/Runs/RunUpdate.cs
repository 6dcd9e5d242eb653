using System.Collections.Immutable;
using Witp.Data.Storage;
using Witp.Solver;
using Witp.Web.Plans;

namespace Witp.Web.Runs;

/// <summary>A run as of one moment. All viewers share the same objects, so they must not change them.</summary>
/// <param name="Run">The run's record.</param>
/// <param name="Curve">The whole curve so far. It only ever grows at its end.</param>
/// <param name="Summaries">The best plan of each approach. One that has not changed is the same object as before.</param>
public sealed record RunUpdate(RunRecord Run, ImmutableList<ProgressPoint> Curve, ImmutableDictionary<Approach, PlanSummary> Summaries)
{
    /// <summary>The end of the curve that this viewer has not been given before; in its first update, all of it.</summary>
    public IReadOnlyList<ProgressPoint> NewPoints { get; init; } = Curve;
}
