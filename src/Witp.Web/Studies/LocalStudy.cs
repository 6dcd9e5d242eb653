using Witp.Data.Storage;
using Witp.Solver;
using Witp.Solver.Analysis;
using Witp.Web.Plans;

namespace Witp.Web.Studies;

/// <summary>Solves a study's points one after another in this process, for the command line.</summary>
internal sealed class LocalStudy(Scenario scenario, StudyDesign design, SolveOptions options)
{
    private readonly PointResult[] results = [.. design.Points.Select(point => new PointResult(point, RunStatus.Stopped, null, 0))];

    /// <summary>In the design's order. A point that has not been reached counts as stopped.</summary>
    public IReadOnlyList<PointResult> Results => PointResult.WithSharedBounds(results);

    /// <summary>The point being solved, and its place in the order of solving, from 1.</summary>
    public (StudyPoint Point, int Number) Current { get; private set; } = (design.Points[0], 1);

    /// <summary>Gives each point's position, scenario and outcome as soon as it is solved.</summary>
    public IEnumerable<(int Point, Scenario Varied, SolveResult Result)> Solve(CancellationToken stop)
    {
        var schedule = WarmStarts.Schedule([.. design.Points.Select(point => point.Variation)]);
        var plans = new Dictionary<int, Plan>();
        foreach (var (step, (index, startsFrom)) in schedule.Index().TakeWhile(_ => !stop.IsCancellationRequested))
        {
            Current = (design.Points[index], step + 1);
            var varied = Current.Point.Variation.Apply(scenario);
            var start = WarmStarts.Cheapest(varied, startsFrom.Where(plans.ContainsKey).Select(neighbor => plans[neighbor]));
            var result = Planner.Solve(varied, options with { WarmStart = start }, progress: null, stop);
            results[index] = new(Current.Point, StatusOf(result, stop.IsCancellationRequested), result.Best is null ? null : PlanSummary.Of(varied, result.Best.Evaluation), result.LowerBound);
            if (result.Best is not null)
            {
                plans[index] = result.Best.Plan;
            }

            // A plan can take hundreds of megabytes, so it is kept only while a later point will start from it.
            foreach (var spent in plans.Keys.Except(schedule.Skip(step + 1).SelectMany(later => later.StartsFrom)).ToList())
            {
                plans.Remove(spent);
            }
            yield return (index, varied, result);
        }
    }

    private static RunStatus StatusOf(SolveResult result, bool stopped) => result.Status switch
    {
        SolveStatus.Infeasible => RunStatus.Infeasible,
        _ when stopped => RunStatus.Stopped,
        SolveStatus.NoPlanFound => RunStatus.NoPlanFound,
        _ => RunStatus.Finished,
    };
}
