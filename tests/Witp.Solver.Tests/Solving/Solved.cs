using Witp.Solver.Exact;

namespace Witp.Solver.Tests.Solving;

/// <summary>Runs that end by proof or by iterations; the time limit is only a guard.</summary>
internal static class Solved
{
    public static SolveOptions Options { get; } = new() { TimeLimit = TimeSpan.FromMinutes(1), Threads = 1 };

    public static TheoryData<int> Seeds(int count) => [.. Enumerable.Range(1, count)];

    /// <summary>By branching alone, so that no plan or bound of the search can hide a fault in the program.</summary>
    public static SolveResult ByBranching(Scenario scenario, Approach approach = Approach.Witp, int threads = 1)
    {
        var context = new SolveContext(scenario, Options with { Approach = approach }, null, TestContext.Current.CancellationToken);
        ExactMethod.Prove(context, threads, context.Stop);
        return context.Result();
    }

    public static SolveResult With(Scenario scenario, SolveOptions options, Action<SolveProgress>? progress = null) =>
        Planner.Solve(scenario, options, progress, TestContext.Current.CancellationToken);

    public static double Shipping(this SolveResult result) => result.Best!.Evaluation.Costs.Transport + result.Best.Evaluation.Costs.Holding;

    public static void Near(double expected, double? actual) => Assert.Equal(expected, actual ?? double.NaN, 1e-6 * (1 + expected));

    public static void NotAbove(double limit, double actual) => Assert.InRange(actual, 0, limit + 1e-6 * (1 + limit));
}
