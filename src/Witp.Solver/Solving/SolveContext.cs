using System.Diagnostics;

namespace Witp.Solver;

/// <summary>
/// What a method sees of a run: the problem, the clock, and the best plan and bound so far. Every plan enters through
/// <see cref="Offer"/>, so none is kept or reported without passing the evaluator. Safe for several threads.
/// </summary>
internal sealed class SolveContext(Scenario scenario, SolveOptions options, Action<SolveProgress>? report, CancellationToken stop)
{
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Lock gate = new();
    private readonly double laborFloor = options.Approach == Approach.Sequential ? LaborFloor.Of(scenario) : 0;

    public Scenario Scenario => scenario;
    public SolveOptions Options => options;
    public CancellationToken Stop => stop;

    /// <summary>False for ITP, whose objective is transport and holding alone.</summary>
    public bool CountsLabor => options.Approach == Approach.Witp;

    public TimeSpan Elapsed => clock.Elapsed;
    public TimeSpan Remaining => options.TimeLimit - Elapsed;
    public EvaluatedPlan? Best { get; private set; }

    /// <summary>The objective of <see cref="Best"/>; infinite without a plan.</summary>
    public double Objective { get; private set; } = double.PositiveInfinity;

    /// <summary>The best proven bound on the objective.</summary>
    public double Bound { get; private set; }

    public bool IsProvenInfeasible { get; private set; }

    public bool ShouldStop => stop.IsCancellationRequested || Remaining <= TimeSpan.Zero || IsProvenInfeasible || ClosesGap(Objective);

    /// <summary>Whether a plan with this objective would be close enough to the bound to end the run.</summary>
    public bool ClosesGap(double objective) =>
        double.IsFinite(objective) && SolveResult.GapBetween(objective, Bound) <= Math.Max(options.Gap, SolveResult.OptimalGap / 2);

    /// <summary>Staffs and evaluates the shipments, and keeps them if they are the best yet.</summary>
    /// <returns>Their objective, or null if they break a rule.</returns>
    public double? Offer(FlowTable inbound, FlowTable outbound)
    {
        if (Workforce.Staff(scenario, inbound, outbound) is not { } plan || Evaluator.Evaluate(scenario, plan) is not { IsFeasible: true } evaluation)
        {
            return null;
        }
        var objective = evaluation.Costs.Transport + evaluation.Costs.Holding + (CountsLabor ? evaluation.Costs.Labor : 0);
        lock (gate)
        {
            if (objective < Objective * (1 - 1e-12))
            {
                (Best, Objective) = (new EvaluatedPlan(plan, evaluation), objective);
                Report();
            }
        }
        return objective;
    }

    /// <summary>Records that no plan has an objective below this.</summary>
    public void RaiseBound(double bound)
    {
        lock (gate)
        {
            if (bound > Bound)
            {
                Bound = bound;
                Report();
            }
        }
    }

    public void ProveInfeasible() => IsProvenInfeasible = true;

    public SolveResult Result()
    {
        lock (gate)
        {
            var status = IsProvenInfeasible ? SolveStatus.Infeasible : SolveStatus.NoPlanFound;
            var result = new SolveResult(options.Approach, status, Best, 0, Elapsed).WithBound(TotalBound);
            return CountsLabor || Best is null ? result : result with
            {
                ShippingGap = SolveResult.GapBetween(Objective, Bound),
                PickingWasLimited = Best.Evaluation.Periods.Any(period => period.Picking.Units > 0.995 * scenario.Picking.MostCapacity - 1),
            };
        }
    }

    private double TotalBound => Math.Min(Bound, Objective) + laborFloor;

    private void Report() => report?.Invoke(new SolveProgress(options.Approach, Elapsed, Best, TotalBound));
}
