using Status = Google.OrTools.LinearSolver.Solver.ResultStatus;

namespace Witp.Solver.Exact;

/// <summary>Leaves a whole program to one of OR-Tools' integer engines, which tell nothing until they end.</summary>
internal static class WholeProgram
{
    public static void Solve(SolveContext context, Mip mip, MipEngine kind, CancellationToken stop)
    {
        using var engine = Engine.Integer(mip, kind, context.Options.GapToProve, context.Options.Threads);
        var status = engine.Solve(context.Remaining, stop);
        if (status is Status.OPTIMAL or Status.FEASIBLE)
        {
            var (inbound, outbound) = mip.Shipments(engine.ValueOf);
            context.Offer(inbound, outbound);
            context.RaiseBound(engine.Bound);
        }
        else if (status == Status.INFEASIBLE && context.Best is null)
        {
            context.ProveInfeasible();
        }
    }
}
