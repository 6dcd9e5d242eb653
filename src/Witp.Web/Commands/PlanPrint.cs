using System.Globalization;
using Witp.Data.Export;
using Witp.Solver;
using Witp.Web.Shell;

namespace Witp.Web.Commands;

/// <summary>The rows that commands print about plans, with a column for each plan.</summary>
internal static class PlanPrint
{
    public static string NameOf(Approach approach) => approach == Approach.Witp ? "WITP" : "ITP+WP";

    public static string Amount(double amount) => amount.ToString("N2", CultureInfo.InvariantCulture);

    public static List<string[]> Rows(params EvaluatedPlan[] plans)
    {
        string[] Row(string label, Func<EvaluatedPlan, string> value) => [label, .. Array.ConvertAll(plans, value.Invoke)];
        List<string[]> rows = [Row("Total cost", plan => Amount(plan.Cost))];
        foreach (var part in CostPart.All)
        {
            rows.Add(Row($"  {part.Label}", plan => Amount(part.Of(plan.Evaluation.Costs))));
        }
        rows.Add(Row("Permanent putaway workers", plan => Format.Number(plan.Plan.Putaway.Permanent)));
        rows.Add(Row("Permanent pickers", plan => Format.Number(plan.Plan.Picking.Permanent)));
        rows.Add(Row("Workload, % of its mean", plan => $"{Format.Number(100 * plan.Evaluation.Workload.Lowest)}-{Format.Percent(plan.Evaluation.Workload.Highest, 0)}"));
        rows.Add(Row("Workload variation (CV)", plan => Amount(plan.Evaluation.Workload.CoefficientOfVariation)));
        return rows;
    }

    public static void Results(params SolveResult[] results)
    {
        string[] Row(string label, Func<SolveResult, string> value) => [label, .. Array.ConvertAll(results, value.Invoke)];
        Terminal.Table(
        [
            Row("", result => NameOf(result.Approach)),
            .. Rows(Array.ConvertAll(results, result => result.Best!)),
            Row("Lower bound", result => Amount(result.LowerBound)),
            Row("Gap", result => Format.Percent(result.Gap, 2)),
            Row("Status", result => result.Status == SolveStatus.Optimal ? "optimal" : "feasible"),
        ]);
        if (Array.Exists(results, result => result.PickingWasLimited))
        {
            Terminal.Result("ITP was held back by the most that the aisles allow to be picked in a period.");
        }
    }
}
