using Witp.Solver.Paper;

namespace Witp.Benchmarks;

/// <summary>Runs methods, one at a time, under the limits of the command line.</summary>
internal sealed record Bench(double TimeFactor, int SeedCount, int Threads)
{
    public IEnumerable<int> Seeds => Enumerable.Range(1, SeedCount);

    /// <summary>A default limit, scaled by the time factor.</summary>
    public double Limit(double seconds) => seconds * TimeFactor;

    public SolveOptions Options(Contender contender, double seconds, int seed = 1) =>
        contender.Options with { TimeLimit = TimeSpan.FromSeconds(seconds), Seed = seed, Threads = Threads };

    public static Trace Solve(Scenario scenario, SolveOptions options) => Record(scenario, $"{options.Method}", progress => Planner.Solve(scenario, options, progress));

    public static Trace SolveAsPaper(Scenario scenario, SolveOptions options, PaperEffort effort) => Record(scenario, $"{effort}", progress =>
    {
        var context = new SolveContext(scenario, options, progress, CancellationToken.None);
        PaperSearch.Run(context, effort);
        return context.Result();
    });

    /// <summary>Has the runtime compile and load each contender, so that none pays for it in a measured run.</summary>
    public void WarmUp(Scenario scenario, params IEnumerable<Contender> contenders)
    {
        foreach (var contender in contenders)
        {
            Solve(scenario, Options(contender, Math.Min(1, Limit(1))));
        }
    }

    private static Trace Record(Scenario scenario, string method, Func<Action<SolveProgress>, SolveResult> solve)
    {
        // No run collects the garbage of the one before.
        GC.Collect();
        List<TracePoint> points = [];
        var result = solve(step => points.Add(new TracePoint(step.Elapsed.TotalSeconds, step.Best?.Cost, step.LowerBound)));
        Console.Error.WriteLine($"{scenario.Settings.Name}, {method}: {Cells.Money(result.Best?.Cost)} in {Cells.Seconds(result.Elapsed.TotalSeconds)}");
        return new Trace(points, result);
    }
}
