using System.Collections.Immutable;
using System.Text.Json.Serialization;
using Witp.Solver;
using Witp.Solver.Analysis;

namespace Witp.Web.Plans;

/// <summary>
/// All that the top of a result page, the calendar and the report need of a plan and its scenario. Its size depends
/// on the periods alone, so it travels with live progress, and a result opens without loading either.
/// </summary>
public sealed record PlanSummary(
    ScenarioSettings Settings,
    ScenarioFacts Facts,
    Costs Costs,
    ImmutableArray<PeriodLoad> Periods,
    BindingLimits Binding,
    ImmutableArray<string> Violations,
    int ViolationCount)
{
    private const int MostViolationsKept = 20;

    [JsonIgnore]
    public WorkloadRange Workload => WorkloadRange.Of([.. Periods.Select(period => period.Hours)]);

    [JsonIgnore]
    public int PermanentPutaway => Periods[0].Putaway.Permanent;

    [JsonIgnore]
    public int PermanentPickers => Periods[0].Picking.Permanent;

    [JsonIgnore]
    public int Permanent => PermanentPutaway + PermanentPickers;

    /// <summary>Temporary workers, added up over the periods.</summary>
    [JsonIgnore]
    public int TemporaryShifts => Periods.Sum(period => period.Putaway.Temporary + period.Picking.Temporary);

    [JsonIgnore]
    public int MostTemporary => Periods.Max(period => period.Putaway.Temporary + period.Picking.Temporary);

    [JsonIgnore]
    public long Trucks => Binding.Inbound.Trucks + Binding.Outbound.Trucks;

    public static PlanSummary Of(Scenario scenario, Evaluation evaluation) => new(
        scenario.Settings,
        ScenarioFacts.Of(scenario),
        evaluation.Costs,
        evaluation.Periods,
        BindingLimits.Of(scenario, evaluation),
        [.. evaluation.Violations.Take(MostViolationsKept).Select(violation => violation.Message)],
        evaluation.ViolationCount);
}
