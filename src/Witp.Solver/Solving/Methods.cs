namespace Witp.Solver;

/// <summary>Runs the method that the options name.</summary>
internal static class Methods
{
    public static void Run(SolveContext context) => Heuristic.Run(context, context.Remaining);
}
