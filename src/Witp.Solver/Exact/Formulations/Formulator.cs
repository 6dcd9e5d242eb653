using static System.FormattableString;

namespace Witp.Solver.Exact;

/// <summary>Writes a scenario down as a program, unless that would not fit in memory.</summary>
internal static class Formulator
{
    // A column with its rows, here and in one engine.
    private const double BytesPerColumn = 2500;

    // Larger programs load for minutes and never yield a bound, whatever the machine.
    private const double MostBytes = 4e9;

    public static double CountColumns(Scenario scenario, Formulation formulation) =>
        formulation == Formulation.Printed ? PrintedFormulation.CountColumns(scenario) : StrongFormulation.CountColumns(scenario);

    /// <summary>How many engines could hold the program at once.</summary>
    /// <exception cref="MethodDeclinedException">Not even one.</exception>
    public static int CopiesThatFit(Scenario scenario, Formulation formulation)
    {
        var columns = CountColumns(scenario, formulation);
        var (needed, allowed) = (BytesPerColumn * (columns + 1), Math.Min(MostBytes, 0.7 * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes));
        return needed <= allowed ? (int)(allowed / needed) : throw new MethodDeclinedException(Invariant(
            $"The exact model of this scenario has about {columns / 1e6:N1} million variables and needs {needed / 1e9:N1} GB of memory, of {allowed / 1e9:N1} GB allowed. ")
            + "Use the heuristic method: it takes any size, and also proves how close its plan is to the best.");
    }

    /// <exception cref="OperationCanceledException"><paramref name="stop"/> was cancelled.</exception>
    public static Mip Build(Scenario scenario, Formulation formulation, Approach approach, CancellationToken stop)
    {
        var mip = new Mip(stop);
        Action<Mip, Scenario, bool> build = formulation == Formulation.Printed ? PrintedFormulation.Build : StrongFormulation.Build;
        build(mip, scenario, approach == Approach.Witp);
        return mip;
    }
}
