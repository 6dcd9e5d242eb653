using Google.OrTools.LinearSolver;
using OrSolver = Google.OrTools.LinearSolver.Solver;

namespace Witp.Solver;

/// <summary>Keeps a solve in OR-Tools to its time, and stoppable.</summary>
internal static class NativeSolve
{
    /// <summary>A parameter for SCIP, which would otherwise take Ctrl+C from the caller.</summary>
    public const string LeaveCtrlC = "misc/catchctrlc = FALSE";

    public static OrSolver.ResultStatus Run(OrSolver solver, MPSolverParameters parameters, TimeSpan limit, CancellationToken stop)
    {
        // An engine that is still starting misses an interruption, so it is repeated.
        Timer? interrupter = null;
        var stopping = stop.Register(() => interrupter = new Timer(_ => solver.InterruptSolve(), null, 0, 20));
        try
        {
            solver.SetTimeLimit((long)Math.Clamp(limit.TotalMilliseconds, 1, int.MaxValue));
            return solver.Solve(parameters);
        }
        finally
        {
            stopping.Dispose();
            interrupter?.DisposeAsync().AsTask().Wait(CancellationToken.None);
        }
    }
}
