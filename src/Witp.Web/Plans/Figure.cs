using Witp.Data.Export;
using Witp.Solver;
using Witp.Web.Shell;

namespace Witp.Web.Plans;

/// <summary>A number that describes a plan, by a planner's name, for tables that set plans side by side.</summary>
public sealed record Figure(string Name, Func<PlanSummary, double> Of, Func<ShownPlan, double, string> Text, bool IsTotal = false)
{
    internal static IReadOnlyList<Figure> CostParts { get; } = [.. CostPart.All.Select(part => Cost(part.Label, part.Of))];

    internal static IReadOnlyList<Figure> Staffing { get; } =
    [
        Number("Permanent putaway workers", plan => plan.PermanentPutaway),
        Number("Permanent pickers", plan => plan.PermanentPickers),
        Number("Most temporary workers at once", plan => plan.MostTemporary),
        Number("Temporary hours", plan => plan.TemporaryShifts * plan.Settings.HoursPerPeriod),
        Share("Putaway utilization", plan => Utilization(plan, period => period.Putaway)),
        Share("Picking utilization", plan => Utilization(plan, period => period.Picking)),
        Number("Busiest period, hours", plan => plan.Periods.Max(period => period.Hours)),
        Share("Workload variation (CV)", plan => plan.Workload.CoefficientOfVariation),
    ];

    internal static IReadOnlyList<Figure> Goods { get; } =
    [
        Number("Trucks from vendors", plan => plan.Binding.Inbound.Trucks),
        Share("Their average fill", plan => plan.Binding.Inbound.MeanFill),
        Number("Trucks to stores", plan => plan.Binding.Outbound.Trucks),
        Share("Their average fill", plan => plan.Binding.Outbound.MeanFill),
        Number("Average warehouse stock, units", plan => plan.Periods.Average(period => period.WarehouseStock.Units)),
        Number("Average store stock, units", plan => plan.Periods.Average(period => period.StoreStock.Units)),
    ];

    /// <summary>How a difference reads, where that is not as a value does.</summary>
    internal Func<double, string>? ChangeText { get; init; }

    /// <summary>The costs without the parts that none of the plans has.</summary>
    internal static IReadOnlyList<Figure> CostsOf(IReadOnlyList<ShownPlan> plans) =>
        [.. CostParts.Where(part => plans.Any(plan => part.Of(plan.Summary) != 0)), Cost("Total", costs => costs.Total) with { IsTotal = true }];

    private static Figure Cost(string name, Func<Costs, double> of) => new(name, plan => of(plan.Costs), (plan, amount) => plan.Money(amount));

    private static Figure Number(string name, Func<PlanSummary, double> of) => new(name, of, (_, value) => Format.Number(value));

    private static Figure Share(string name, Func<PlanSummary, double> of) =>
        new(name, of, (_, value) => Format.Percent(value, 0)) { ChangeText = change => $"{Format.Number(100 * change)} pts" };

    private static double Utilization(PlanSummary plan, Func<PeriodLoad, ActivityLoad> activity) =>
        plan.Periods.Sum(period => activity(period).Capacity) is > 0 and var capacity ? plan.Periods.Sum(period => activity(period).Units) / capacity : 0;
}
