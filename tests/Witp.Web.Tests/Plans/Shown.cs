using Witp.Solver;
using Witp.Web.Plans;

namespace Witp.Web.Tests.Plans;

internal static class Shown
{
    /// <summary>The peak week's two plans, as a comparison shows them.</summary>
    public static ShownPlan[] Pair(ScenarioData? data = null, double lowerBound = 0)
    {
        var scenario = Scenario.Create(data ?? PeakWeek.Data);
        return [Of(scenario, PeakWeek.JustInTime(scenario), Approach.Sequential, lowerBound), Of(scenario, PeakWeek.Level(scenario), Approach.Witp, lowerBound)];
    }

    /// <summary>Through JSON, as every summary reaches a page.</summary>
    public static ShownPlan Of(Scenario scenario, Plan plan, Approach approach = Approach.Witp, double lowerBound = 0) =>
        new(1, approach, PlanViews.Read<PlanSummary>(PlanViews.Build(scenario, Evaluator.Evaluate(scenario, plan))[PlanViews.Summary]), lowerBound);
}
