namespace Witp.Solver.Paper;

/// <summary>The iterated local search of section 5 of Sainathuni et al. (2014). docs/paper.md lists what the paper leaves open.</summary>
internal static class PaperSearch
{
    // Writing a plan out and evaluating it takes a twentieth of a long search; early on, it happens whenever the time has doubled.
    private const double SearchPerOffer = 20;

    public static void Run(SolveContext context) => Run(context, PaperEffort.Default);

    /// <exception cref="MethodDeclinedException">The scenario is outside the paper's model.</exception>
    public static void Run(SolveContext context, PaperEffort effort)
    {
        PaperScope.Require(context.Scenario);
        var clock = new SearchClock(context, context.Remaining);
        if (InitialSolution.Build(context.Scenario, context.CountsLabor, clock.MustStop) is not { } solution)
        {
            return;
        }
        context.RaiseBound(FullTruckBound.Of(context.Scenario) + (context.CountsLabor ? LaborFloor.Of(context.Scenario) : 0));

        var (offered, offeredAt) = (Score.Worst, 0.0);
        void Offer()
        {
            if (solution.Score.IsFeasible && solution.Score.Beats(offered))
            {
                var began = clock.Now;
                context.Offer(solution.Inbound.ToFlows(), solution.Outbound.ToFlows());
                (offered, offeredAt, clock.PublishSeconds) = (solution.Score, clock.Now, clock.Now - began);
            }
        }

        Offer();
        var dice = new Dice(context.Options.Seed, 0);
        var inbound = new Phase(solution, solution.Inbound, effort, dice, clock.MustStop);
        var outbound = new Phase(solution, solution.Outbound, effort, dice, clock.MustStop);
        var rule = new StoppingRule(solution.Score, context.Options.Iterations ?? long.MaxValue, effort.Patience);
        while (!rule.IsMet && !clock.MustStop())
        {
            inbound.Run();
            outbound.Run();
            rule.Record(solution.Score);
            if (context.Best is null || clock.Now - offeredAt > Math.Min(offeredAt, SearchPerOffer * clock.PublishSeconds))
            {
                Offer();
            }
        }
        Offer();
    }
}
