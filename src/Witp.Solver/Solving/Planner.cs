namespace Witp.Solver;

/// <summary>Solves scenarios. Calls block until the run ends; cancelling ends it early with the best plan so far.</summary>
public static class Planner
{
    // Loading OR-Tools takes about this long.
    private static readonly TimeSpan ShortestRelaxation = TimeSpan.FromSeconds(0.2);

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
        var findings = context.Best is null ? ScenarioChecks.Problems(scenario) : [];
        if (findings.Count == 0)
        {
            Methods.Run(context);
            findings = context.Best is null ? Diagnose(context) : [];
        }
        if (findings.Count > 0)
        {
            context.ProveInfeasible();
        }
        return context.Result() with { Findings = findings };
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
        return new Comparison(witp.Status == SolveStatus.Infeasible ? witp with { Approach = Approach.Sequential } : sequential.WithBound(witp.LowerBound), witp);
    }

    /// <summary>Spends the time that a method has left without a plan on the question whether there is one.</summary>
    /// <returns>Why there is none, if that is proven.</returns>
    private static IReadOnlyList<Finding> Diagnose(SolveContext context)
    {
        if (context.Remaining > ShortestRelaxation && !context.Stop.IsCancellationRequested && ProductGroups.Of(context.Scenario) is { } groups)
        {
            var relaxation = new Relaxation(context.Scenario, groups, () => context.Remaining, context.Stop);
            relaxation.Run();
            if (relaxation.Findings.Count > 0)
            {
                return relaxation.Findings;
            }

            // The paper's method is a baseline, so it is never credited with a plan that it did not find.
            if (context.Options.Method != SolveMethod.Paper && relaxation.Shipments is var (inbound, outbound) && context.Offer(inbound, outbound) is not null)
            {
                Methods.Run(context);
            }
        }
        return context.Best is null && context.IsProvenInfeasible ? [ConflictFindings.Unexplained(context.Scenario)] : [];
    }

    private static Plan? Cheaper(Scenario scenario, EvaluatedPlan? sequential, Plan? given) =>
        given is not null && Evaluator.Fits(scenario, given) && Workforce.Staff(scenario, given.Inbound, given.Outbound) is { } staffed
            && Evaluator.Evaluate(scenario, staffed) is { IsFeasible: true } evaluation && !(evaluation.Costs.Total >= sequential?.Cost)
            ? staffed
            : sequential?.Plan;
}
