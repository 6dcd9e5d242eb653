using Witp.Data.Files;
using Witp.Data.Storage;
using Witp.Data.Studies;
using Witp.Data.Tables;
using Witp.Solver.Analysis;
using Witp.Web.Plans;

namespace Witp.Web.Studies;

/// <summary>A study's results as one table, the same from the browser and the command line. A point without a plan has blank figures.</summary>
internal static class StudyCsv
{
    private static readonly (string Name, Func<PlanSummary, double> Of)[] Figures =
    [
        ("transport_cost", plan => plan.Costs.Transport),
        ("holding_cost", plan => plan.Costs.Holding),
        ("labor_cost", plan => plan.Costs.Labor),
        ("permanent_putaway", plan => plan.PermanentPutaway),
        ("permanent_picking", plan => plan.PermanentPickers),
        ("temporary_putaway", plan => plan.Periods.Sum(period => period.Putaway.Temporary)),
        ("temporary_picking", plan => plan.Periods.Sum(period => period.Picking.Temporary)),
        ("peak_hours", plan => plan.Periods.Max(period => period.Hours)),
        ("workload_lowest", plan => plan.Workload.Lowest),
        ("workload_highest", plan => plan.Workload.Highest),
        ("workload_variation", plan => plan.Workload.CoefficientOfVariation),
    ];

    public static void Write(Stream stream, CsvForm form, StudyDesign design, IReadOnlyList<PointResult> results)
    {
        List<(string Name, Func<PointResult, Cell> Of)> columns =
        [
            .. design.Levers.Select(lever => Column(lever.Key, result => ValueOf(lever, result.Point.Variation[lever]!.Value))),
            Column("total_cost", result => Number(result.Cost)),
            Column("lower_bound", result => Number(result.Cost is null ? null : result.LowerBound)),
            Column("gap", result => Number(result.Gap)),
            Column("status", result => StatusOf(result)),
            .. Figures.Select(figure => Column(figure.Name, result => Number(result.Summary is { } plan ? figure.Of(plan) : null))),
        ];
        if (design.Kind == StudyKind.Technology)
        {
            columns.Insert(0, Column("option", result => result.Point.Name));
            columns.Add(Column("option_cost", result => result.Point.Price));
            columns.Add(Column("break_even_cost", result => Number(BreakEven.Of(result, results[0])?.Price)));
        }
        using var csv = new CsvWriter(stream, form);
        csv.WriteRow([.. columns.Select(column => (Cell)column.Name)]);
        foreach (var result in results)
        {
            csv.WriteRow([.. columns.Select(column => column.Of(result))]);
        }
    }

    private static (string, Func<PointResult, Cell>) Column(string name, Func<PointResult, Cell> of) => (name, of);

    private static Cell ValueOf(Lever lever, double value) => lever == Lever.Aisles || double.IsInfinity(value) ? (Cell)LeverText.Write(lever, value) : value;

    private static Cell Number(double? value) => value is { } number ? (Cell)Math.Round(number, 8) : default;

    private static string StatusOf(PointResult result) => result.Status switch
    {
        RunStatus.Finished => result.Gap <= 1e-6 ? "optimal" : "feasible",
        RunStatus.NoPlanFound => "no_plan_found",
        var status => status.ToString().ToLowerInvariant(),
    };
}
