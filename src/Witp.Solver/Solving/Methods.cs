using Witp.Solver.Exact;
using Witp.Solver.Paper;

namespace Witp.Solver;

/// <summary>Runs the method that the options name.</summary>
internal static class Methods
{
    public static void Run(SolveContext context)
    {
        switch (context.Options.Method)
        {
            case SolveMethod.Exact:
                ExactMethod.Run(context);
                break;
            case SolveMethod.Paper:
                PaperSearch.Run(context);
                break;
            default:
                Search(context);
                break;
        }
    }

    // The smallest scenarios turn on single workers and trucks, which branching settles sooner than searching, and proves.
    private static void Search(SolveContext context)
    {
        var threads = Math.Max(1, context.Options.Threads);
        if (context.Options.Iterations is not null || !IsWorthBranching(context))
        {
            Heuristic.Run(context, context.Remaining, threads);
        }
        else if (threads == 1)
        {
            Heuristic.Run(context, TimeSpan.FromSeconds(Math.Min(context.Remaining.TotalSeconds / 2, 5)), threads);
            ExactMethod.Prove(context, threads, context.Stop);
        }
        else
        {
            SearchAndBranch(context, threads);
        }
    }

    private static void SearchAndBranch(SolveContext context, int threads)
    {
        using var searchEnded = CancellationTokenSource.CreateLinkedTokenSource(context.Stop);
        var branching = Task.Factory.StartNew(
            () => ExactMethod.Prove(context, threads / 2, searchEnded.Token), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        try
        {
            Heuristic.Run(context, context.Remaining, threads - threads / 2);
        }
        catch
        {
            searchEnded.Cancel();
            throw;
        }
        finally
        {
            branching.GetAwaiter().GetResult();
        }
    }

    // Without paid labor the relaxation is nearly exact, so far larger programs still close in time.
    private static bool IsWorthBranching(SolveContext context)
    {
        var isLaborFree = !context.CountsLabor || context.Scenario.Picking.PermanentCost == 0;
        var most = isLaborFree ? 12_000 : 500 * Math.Sqrt(Math.Max(0, context.Remaining.TotalSeconds));
        return Formulator.CountColumns(context.Scenario, Formulation.Strengthened) <= most;
    }
}
