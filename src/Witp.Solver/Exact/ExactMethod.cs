namespace Witp.Solver.Exact;

/// <summary>The exact method: a short search for a good plan, then branch and bound on the program.</summary>
internal static class ExactMethod
{
    /// <exception cref="MethodDeclinedException">The program would not fit in memory.</exception>
    public static void Run(SolveContext context)
    {
        var (scenario, options) = (context.Scenario, context.Options);
        var threads = Math.Clamp(options.Threads, 1, Formulator.CopiesThatFit(scenario, options.Formulation));
        if (!options.ColdStart)
        {
            var choices = (scenario.Stores.Length + scenario.Vendors.Length) * scenario.Periods;
            var warmUp = Math.Min(0.01 * choices, 2) + 5e-4 * scenario.Demand.Count;
            Heuristic.Run(context, TimeSpan.FromSeconds(Math.Min(warmUp, context.Remaining.TotalSeconds / 3)), options.Threads);
        }
        if (options.ColdStart || options.Formulation == Formulation.Printed)
        {
            // The printed program is too weak for branching alone; it needs an engine's cutting planes.
            WithProgram(context, options.Formulation, mip => WholeProgram.Solve(context, mip, options.Engine, context.Stop), context.Stop);
        }
        else
        {
            Prove(context, threads, context.Stop);
        }
    }

    /// <summary>Branches until the best plan is proven, time is up or <paramref name="stop"/> is cancelled.</summary>
    public static void Prove(SolveContext context, int threads, CancellationToken stop) =>
        WithProgram(context, Formulation.Strengthened, mip =>
        {
            if (context.CountsLabor)
            {
                ReceivingCut.Add(mip, context.Scenario, context.Remaining / 10);
            }
            BranchAndBound.Run(context, mip, threads);
        }, stop);

    private static void WithProgram(SolveContext context, Formulation formulation, Action<Mip> solve, CancellationToken stop)
    {
        if (context.ShouldStop)
        {
            return;
        }
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(stop);
        deadline.CancelAfter((int)Math.Clamp(context.Remaining.TotalMilliseconds, 0, int.MaxValue));
        try
        {
            solve(Formulator.Build(context.Scenario, formulation, context.Options.Approach, deadline.Token));
        }
        catch (OperationCanceledException) when (deadline.IsCancellationRequested)
        {
            // The program was still being built; the run keeps what it had.
        }
    }
}
