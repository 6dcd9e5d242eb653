namespace Witp.Solver;

/// <summary>
/// The default method. Its threads take jobs from one agenda: anneal a schedule and pack it, polish the best packing, or
/// raise the bound. docs/solver.md describes the whole.
/// </summary>
internal static class Heuristic
{
    // Every thread holds a few packings, which for the largest scenarios is what memory allows.
    private const long NeedsInMemory = 40_000_000;

    /// <summary>Searches for at most <paramref name="budget"/>, offering plans and bounds to the context. Without a plan it gives up sooner.</summary>
    public static void Run(SolveContext context, TimeSpan budget, int threads)
    {
        var clock = new SearchClock(context, budget);
        if (clock.MustStop())
        {
            return;
        }
        threads = Math.Max(1, threads);
        var network = new Network(context.Scenario, wholeCases: true, threads);
        if (!network.IsServable)
        {
            return;
        }
        var problem = new Problem(network, context.CountsLabor);
        var rules = new Rules(problem);
        var bound = new Lazy<LagrangianBound>(() => new LagrangianBound(Relaxed(problem, context)));
        var agenda = new Agenda(problem, context, clock);
        var workers = Enumerable.Range(0, (int)Math.Clamp(NeedsInMemory / (network.Needs.Length + 1), 1, threads))
            .Select(_ => Task.Factory.StartNew(
                () => agenda.Work(new Worker(problem, rules, bound, context, clock)), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default));
        Task.WhenAll([.. workers]).GetAwaiter().GetResult();
    }

    // In a cycle the search fixes where opened cases run out, which a bound must not; it counts single units instead.
    private static Problem Relaxed(Problem problem, SolveContext context) => context.Scenario.IsCyclic && problem.Network.Cases.Any(item => item.Units > 1)
        ? new Problem(new Network(context.Scenario, wholeCases: false, threads: 1), context.CountsLabor)
        : problem;
}
