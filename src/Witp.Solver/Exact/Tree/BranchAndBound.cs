using System.Collections.Concurrent;

namespace Witp.Solver;

/// <summary>Solves a program by branching on its linear relaxation, on all threads, and reports the bound as it rises.</summary>
internal static class BranchAndBound
{
    private static readonly TimeSpan ReportInterval = TimeSpan.FromMilliseconds(20);

    public static void Run(SolveContext context, Mip mip, int threads)
    {
        var (frontier, history) = (new Frontier(context), new BranchHistory(mip.Columns.Count));
        ConcurrentBag<NodeLp> relaxations = [];
        void Dive()
        {
            try
            {
                using var relaxation = new NodeLp(mip);
                relaxations.Add(relaxation);
                new Diver(context, frontier, history, relaxation).Run();
            }
            catch
            {
                frontier.Abandon();
                throw;
            }
        }
        var divers = Task.WhenAll(Enumerable.Range(0, threads).Select(_ => Task.Factory.StartNew(Dive, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)));
        while (Task.WaitAny([divers], ReportInterval) < 0)
        {
            Report(context, frontier.Bound);
            if (frontier.MustStop || mip.Stop.IsCancellationRequested)
            {
                frontier.Abandon();
                relaxations.ToList().ForEach(relaxation => relaxation.Interrupt());
            }
        }
        divers.GetAwaiter().GetResult();
        Report(context, frontier.Bound);
    }

    private static void Report(SolveContext context, double bound)
    {
        if (double.IsFinite(bound) || context.Best is not null)
        {
            context.RaiseBound(Math.Min(bound, context.Objective));
        }
        else
        {
            context.ProveInfeasible();
        }
    }
}
