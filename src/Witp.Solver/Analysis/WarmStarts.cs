namespace Witp.Solver.Analysis;

/// <summary>
/// Passes plans between the points of a study. A point that starts from the plans of its less free neighbors ends no
/// dearer than they do, so the noise of a search never shows more freedom as costing more.
/// </summary>
public static class WarmStarts
{
    /// <summary>The plan that costs least in this scenario once staffed anew; null if none keeps its rules.</summary>
    public static Plan? Cheapest(Scenario scenario, IEnumerable<Plan> plans) => plans
        .Where(plan => Evaluator.Fits(scenario, plan))
        .Select(plan => Workforce.Staff(scenario, plan.Inbound, plan.Outbound))
        .OfType<Plan>()
        .Select(plan => new EvaluatedPlan(plan, Evaluator.Evaluate(scenario, plan)))
        .Where(candidate => candidate.Evaluation.IsFeasible)
        .MinBy(candidate => candidate.Cost)?.Plan;

    /// <summary>The points' positions in an order for solving, each with the nearest less free points, which all come before it.</summary>
    public static IReadOnlyList<(int Point, IReadOnlyList<int> StartsFrom)> Schedule(IReadOnlyList<Variation> points)
    {
        var asFree = points.Select(point => points.Select(point.IsAtLeastAsFreeAs).ToArray()).ToArray();
        var order = Enumerable.Range(0, points.Count).OrderBy(point => asFree[point].Count(holds => holds)).ToArray();
        var schedule = new List<(int, IReadOnlyList<int>)>();
        foreach (var (position, point) in order.Index())
        {
            var nearest = new List<int>();
            foreach (var earlier in order.Take(position).Reverse())
            {
                if (asFree[point][earlier] && !nearest.Any(near => asFree[near][earlier]))
                {
                    nearest.Add(earlier);
                }
            }
            schedule.Add((point, nearest));
        }
        return schedule;
    }
}
