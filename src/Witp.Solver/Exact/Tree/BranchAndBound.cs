namespace Witp.Solver.Exact;

/// <summary>Solves a program by branching on its linear relaxation, on all threads, and reports the bound as it rises.</summary>
internal static class BranchAndBound
{
    // A program that turns on which whole cases fit needs cutting planes, which this tree lacks; one thread then takes it to SCIP.
    private const int ShipmentBranchesBeforeCuts = 40;

    private static readonly TimeSpan ReportInterval = TimeSpan.FromMilliseconds(20);

    public static void Run(SolveContext context, Mip mip, int threads)
    {
        using var ended = CancellationTokenSource.CreateLinkedTokenSource(mip.Stop);
        var (frontier, history) = (new Frontier(context, ended.Token), new BranchHistory(mip.Columns.Count));
        void Dive(int thread)
        {
            try
            {
                using var relaxation = new NodeLp(mip, ended.Token);
                if (new Diver(context, frontier, history, relaxation).Run(thread == 0 ? ShipmentBranchesBeforeCuts : long.MaxValue))
                {
                    WholeProgram.Solve(context, ForCuttingPlanes(context, mip), MipEngine.Scip, ended.Token);
                }
            }
            catch
            {
                ended.Cancel();
                throw;
            }
        }
        var divers = Task.WhenAll(Enumerable.Range(0, threads)
            .Select(thread => Task.Factory.StartNew(() => Dive(thread), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)));
        while (Task.WaitAny([divers], ReportInterval) < 0)
        {
            Report(context, frontier.Bound);
            if (context.ShouldStop)
            {
                ended.Cancel();
            }
        }
        divers.GetAwaiter().GetResult();
        Report(context, frontier.Bound);
    }

    // Shares hide the stock that opened cases leave, and the stock balances are where cutting planes round cases best.
    private static Mip ForCuttingPlanes(SolveContext context, Mip mip) => context.Scenario.Products.Any(product => product.CasePack > 1)
        ? Formulator.Build(context.Scenario, Formulation.Printed, context.Options.Approach, mip.Stop)
        : mip;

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
