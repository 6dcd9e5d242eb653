namespace Witp.Solver;

/// <summary>Solves scenarios. Calls block until the run ends; cancelling ends it early with the best plan so far.</summary>
public static class Planner
{
    /// <param name="scenario">The scenario to plan.</param>
    /// <param name="options">The method, approach and limits.</param>
    /// <param name="progress">Called on the solver's threads, one call at a time; keep it short.</param>
    /// <param name="stop">Ends the run early.</param>
    /// <exception cref="MethodDeclinedException">The method does not take this scenario.</exception>
    public static SolveResult Solve(Scenario scenario, SolveOptions options, Action<SolveProgress>? progress = null, CancellationToken stop = default)
    {
        var context = new SolveContext(scenario, options, progress, stop);
        if (options.WarmStart is { } start && Evaluator.Fits(scenario, start))
        {
            context.Offer(start.Inbound, start.Outbound);
        }
        Methods.Run(context);
        return context.Result();
    }

    /// <summary>Solves the sequential approach in the first half of the time, and WITP from its plan in the second.</summary>
    /// <inheritdoc cref="Solve"/>
    public static Comparison Compare(Scenario scenario, SolveOptions options, Action<SolveProgress>? progress = null, CancellationToken stop = default)
    {
        var half = options with { TimeLimit = options.TimeLimit / 2 };

        // A warm start that was shaped by labor would tilt ITP's ties, so only WITP gets it.
        var sequential = Solve(scenario, half with { Approach = Approach.Sequential, WarmStart = options.SequentialWarmStart }, progress, stop);
        if (sequential.Status == SolveStatus.Infeasible)
        {
            return new Comparison(sequential, sequential with { Approach = Approach.Witp });
        }
        void Continue(SolveProgress step) =>
            progress?.Invoke(step with { Elapsed = sequential.Elapsed + step.Elapsed, LowerBound = Math.Max(step.LowerBound, sequential.LowerBound) });
        var start = Cheaper(scenario, sequential.Best, options.WarmStart);
        var witp = Solve(scenario, half with { Approach = Approach.Witp, WarmStart = start }, Continue, stop).WithBound(sequential.LowerBound);
        return new Comparison(sequential.WithBound(witp.LowerBound), witp);
    }

    private static Plan? Cheaper(Scenario scenario, EvaluatedPlan? sequential, Plan? given) =>
        given is not null && Evaluator.Fits(scenario, given) && Workforce.Staff(scenario, given.Inbound, given.Outbound) is { } staffed
            && Evaluator.Evaluate(scenario, staffed) is { IsFeasible: true } evaluation && !(evaluation.Costs.Total >= sequential?.Cost)
            ? staffed
            : sequential?.Plan;
}
