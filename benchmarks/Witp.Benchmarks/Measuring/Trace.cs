namespace Witp.Benchmarks;

internal readonly record struct TracePoint(double Seconds, double? Cost, double Bound);

/// <summary>One run: each improvement of its plan or bound, in order, and its result.</summary>
internal sealed record Trace(IReadOnlyList<TracePoint> Points, SolveResult Result)
{
    public double? Cost => Result.Best?.Cost;
    public double Seconds => Result.Elapsed.TotalSeconds;

    /// <summary>The cost of the plan in hand at that time; null without one.</summary>
    public double? CostAt(double seconds) => Points.LastOrDefault(point => point.Seconds <= seconds).Cost;

    /// <summary>When a plan first cost no more than the target, but for rounding; null if none did.</summary>
    public double? SecondsTo(double? target) =>
        Points.Where(point => point.Cost <= target * (1 + 1e-9)).Select(point => (double?)point.Seconds).FirstOrDefault();
}
