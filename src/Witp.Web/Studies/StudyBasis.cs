using Witp.Solver;
using Witp.Solver.Analysis;
using Witp.Web.Plans;

namespace Witp.Web.Studies;

/// <summary>The revision that a new study starts from, and values worth trying on it.</summary>
/// <param name="ScenarioId">The scenario.</param>
/// <param name="Revision">Its revision when the form was opened.</param>
/// <param name="Scenario">That revision.</param>
/// <param name="Plan">Its newest optimized plan, if it has been run.</param>
public sealed record StudyBasis(int ScenarioId, int Revision, Scenario Scenario, PlanSummary? Plan)
{
    /// <summary>The workload of an open period if all were alike, below which no cap can be kept. Without a plan it is an estimate.</summary>
    internal double LevelHours
    {
        get
        {
            var open = Math.Max(1, Enumerable.Range(0, Scenario.Periods).Count(period => !Scenario.IsWarehouseClosed(period)));
            var units = Math.Max(0, Scenario.Demand.TotalQuantity - Scenario.Data.Stock.TotalQuantity);
            return (Plan?.Periods.Sum(period => period.Hours) ?? Scenario.Workload(units, units)) / open;
        }
    }

    internal double? PeakHours => Plan?.Periods.Max(period => period.Hours);

    internal IEnumerable<double> Suggest(Lever lever)
    {
        var now = lever.In(Scenario.Data);
        IEnumerable<double> values = lever switch
        {
            _ when lever == Lever.Aisles => [0, 1],
            _ when lever == Lever.MaxWorkload => Caps(),
            _ when lever == Lever.TemporaryRatio => [0, now, 0.5, 1],
            _ when lever.Overlaps(Lever.TemporaryProductivity) => [0.6, now, 1],
            _ => [0.8 * now, now, 1.2 * now, 1.4 * now],
        };
        return values.Select(value => Math.Round(value, 4)).Distinct().Order();
    }

    // The price rises fastest near the level workload, so the caps are closest there.
    private IEnumerable<double> Caps()
    {
        var level = LevelHours;
        var room = Math.Max(0.02 * level, (PeakHours ?? 1.4 * level) - level);
        var step = level >= 200 ? 1 : 0.1;
        return Enumerable.Range(1, 6).Select(place => Math.Max(step, Math.Ceiling((level + room * place * place / 36) / step) * step));
    }
}
