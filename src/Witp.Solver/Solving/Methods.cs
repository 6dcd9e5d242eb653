namespace Witp.Solver;

/// <summary>Runs the method that the options name.</summary>
internal static class Methods
{
    public static void Run(SolveContext context)
    {
        if (context.Options.Method == SolveMethod.Paper)
        {
            Paper.PaperSearch.Run(context);
            return;
        }
        Heuristic.Run(context, context.Remaining);
    }
}
