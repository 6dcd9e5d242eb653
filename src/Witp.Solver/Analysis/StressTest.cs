using System.Collections.Immutable;

namespace Witp.Solver.Analysis;

/// <param name="ForecastError">The standard deviation of a demand row, as a share of its forecast.</param>
public sealed record StressOptions(double ForecastError)
{
    /// <summary>The share of the error's variance that all stores and products have in common in a period.</summary>
    public double SharedPart { get; init; } = 0.25;

    public int Draws { get; init; } = 200;
    public int Seed { get; init; } = 1;
}

/// <summary>How a plan fares when demand misses its forecast. Every figure is an average over the draws.</summary>
/// <param name="ShortByPeriod">For each period, how often the planned crews cannot handle the work.</param>
/// <param name="PutawayShort">The share of periods in which putaway falls short.</param>
/// <param name="PickingShort">The share of periods in which picking falls short.</param>
/// <param name="HoursShort">Hours of work beyond the crews, over the whole horizon.</param>
/// <param name="RunOut">The share of demand rows (a product at a store in a period) that are not met in full.</param>
/// <param name="UnitsLate">The share of demanded units that are not met on time.</param>
public sealed record StressResult(ImmutableArray<double> ShortByPeriod, double PutawayShort, double PickingShort, double HoursShort, double RunOut, double UnitsLate)
{
    /// <summary>The share of periods in which either crew falls short.</summary>
    public double LaborShort => ShortByPeriod.Average();
}

/// <summary>
/// Plays a plan against drawn demand. Delivery periods and crews stay as planned. A delivery brings the store back to
/// the stock that the plan wants, so it grows or shrinks by the error in demand since the last one, and the warehouse
/// reorders the same way. Demand that finds no stock waits for the next delivery; were it lost, running out would hide
/// the work that it takes to meet it. Supply, trucks and space are taken to stretch as needed.
/// Plans of one scenario meet the same draws for the same seed.
/// </summary>
public static class StressTest
{
    public static StressResult Run(Scenario scenario, Plan plan, StressOptions options, CancellationToken cancel = default)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(options.Draws, 1);
        ArgumentOutOfRangeException.ThrowIfNegative(options.ForecastError);
        var replay = new StressReplay(scenario, plan);
        var shortDraws = new int[scenario.Periods];
        double putawayShort = 0, pickingShort = 0, hoursShort = 0, runOut = 0, unitsLate = 0;
        for (var draw = 0; draw < options.Draws; draw++)
        {
            var outcome = replay.Play(new DemandDraw(options, scenario.Periods, draw), cancel);
            for (var period = 0; period < scenario.Periods; period++)
            {
                var putaway = Excess(outcome.Putaway[period], scenario.Putaway, plan.Putaway, period);
                var picking = Excess(outcome.Picked[period], scenario.Picking, plan.Picking, period);
                putawayShort += putaway > 0 ? 1 : 0;
                pickingShort += picking > 0 ? 1 : 0;
                shortDraws[period] += putaway + picking > 0 ? 1 : 0;
                hoursShort += scenario.Workload(putaway, picking);
            }
            runOut += outcome.RowsShort / (double)Math.Max(1, scenario.Demand.Count);
            unitsLate += outcome.UnitsLate / (double)Math.Max(1, outcome.UnitsDemanded);
        }
        double draws = options.Draws, periods = draws * scenario.Periods;
        return new StressResult([.. shortDraws.Select(count => count / draws)], putawayShort / periods, pickingShort / periods, hoursShort / draws, runOut / draws, unitsLate / draws);
    }

    private static double Excess(long units, CrewModel model, Crew crew, int period) =>
        units - model.Capacity(crew.Permanent, crew.Temporary[period]) is > Evaluator.Tolerance and var excess ? excess : 0;
}
