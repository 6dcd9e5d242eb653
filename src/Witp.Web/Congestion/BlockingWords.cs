using Witp.Solver.Congestion;
using Witp.Web.Shell;

namespace Witp.Web.Congestion;

/// <summary>What a blocking curve means, in sentences.</summary>
internal static class BlockingWords
{
    /// <param name="curve">At least one point, in rising order of pickers.</param>
    public static string Verdict(IReadOnlyList<BlockingEstimate> curve) => BlockingSimulation.Saturation(curve) is { } enough
        ? $"More pickers stop helping at {Format.Number(enough.Pickers)}: each further one adds less than {Format.Percent(BlockingSimulation.LeastHelp, 0)} of a lone picker’s work. {Work(enough)}"
        : $"More pickers still help at {Format.Number(curve[^1].Pickers)}. {Work(curve[^1])}";

    public static string Precision(IReadOnlyList<BlockingEstimate> curve) =>
        $"With 95% confidence, each share of time lost is within {Format.Number(Math.Ceiling(10_000 * curve.Max(point => point.Margin)) / 100, 2)} percentage points.";

    private static string Work(BlockingEstimate crew) => $"That crew does the work of {Format.Number(crew.Throughput, 1)}, and loses {Format.Percent(crew.Blocking)} of its time.";
}
