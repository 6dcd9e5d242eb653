namespace Witp.Solver;

public enum SolveStatus
{
    /// <summary>The plan is proven best, to one part in a million.</summary>
    Optimal,
    Feasible,

    /// <summary>It is proven that no plan exists.</summary>
    Infeasible,

    /// <summary>The run ended without a plan; one may still exist.</summary>
    NoPlanFound,
}

/// <summary>A plan that the evaluator has costed.</summary>
public sealed record EvaluatedPlan(Plan Plan, Evaluation Evaluation)
{
    public double Cost => Evaluation.Costs.Total;
}

/// <summary>The state of a run, reported whenever its plan or its bound improves.</summary>
/// <param name="Approach">The approach being solved.</param>
/// <param name="Elapsed">The time since the run, or the comparison, began.</param>
/// <param name="Best">The best plan so far. The sequential approach ignores labor, so its total cost may rise.</param>
/// <param name="LowerBound">No plan of either approach costs less.</param>
public sealed record SolveProgress(Approach Approach, TimeSpan Elapsed, EvaluatedPlan? Best, double LowerBound)
{
    public double? Gap => Best is null ? null : SolveResult.GapBetween(Best.Cost, LowerBound);
}

/// <summary>The outcome of a run. No plan of either approach costs less than <paramref name="LowerBound"/>.</summary>
public sealed record SolveResult(Approach Approach, SolveStatus Status, EvaluatedPlan? Best, double LowerBound, TimeSpan Elapsed)
{
    internal const double OptimalGap = 1e-6;

    /// <summary>The share of the cost that the best possible plan could save at most.</summary>
    public double? Gap => Best is null ? null : GapBetween(Best.Cost, LowerBound);

    /// <summary>For the sequential approach, the proven gap of its first step, on transport and holding alone.</summary>
    public double? ShippingGap { get; init; }

    /// <summary>Whether the sequential approach's first step was held back by the most that the aisles allow.</summary>
    public bool PickingWasLimited { get; init; }

    /// <summary>Why no plan exists: at least one finding if the status is <see cref="SolveStatus.Infeasible"/>, else none.</summary>
    public IReadOnlyList<Finding> Findings { get; init; } = [];

    internal static double GapBetween(double cost, double bound) => cost > 0 ? Math.Max(0, (cost - bound) / cost) : 0;

    internal SolveResult WithBound(double bound)
    {
        var raised = this with { LowerBound = Math.Min(Math.Max(LowerBound, bound), Best?.Cost ?? double.MaxValue) };
        return Best is null ? raised : raised with { Status = raised.Gap <= OptimalGap ? SolveStatus.Optimal : SolveStatus.Feasible };
    }
}

/// <summary>Both approaches on one scenario. The WITP plan never costs more.</summary>
public sealed record Comparison(SolveResult Sequential, SolveResult Witp)
{
    public double? Saving => Sequential.Best?.Cost - Witp.Best?.Cost;
}

/// <summary>The chosen method does not take this scenario; the message says why and what to use instead.</summary>
public sealed class MethodDeclinedException(string message) : Exception(message);
