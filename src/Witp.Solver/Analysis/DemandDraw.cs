namespace Witp.Solver.Analysis;

/// <summary>One draw of actual demand: each row's forecast times a log-normal factor with mean 1, rounded without bias.</summary>
internal sealed class DemandDraw
{
    private readonly Random random;
    private readonly double ownDeviation;
    private readonly double[] sharedShift;

    public DemandDraw(StressOptions options, int periods, int draw)
    {
        // Streams from neighboring seeds are correlated, so the seeds are spread first.
        random = new Random((int)((((ulong)(uint)options.Seed << 32) + (uint)draw + 1) * 0x9E3779B97F4A7C15 >> 33));
        var variance = Math.Log(1 + options.ForecastError * options.ForecastError);
        var shared = Math.Clamp(options.SharedPart, 0, 1);
        ownDeviation = Math.Sqrt(variance * (1 - shared));
        sharedShift = [.. Enumerable.Range(0, periods).Select(_ => Math.Sqrt(variance * shared) * Normal() - variance / 2)];
    }

    /// <summary>Call it for the rows in their order, so that every plan meets the same demand.</summary>
    public long Actual(Flow forecast) =>
        (long)(forecast.Quantity * Math.Exp(sharedShift[forecast.Period] + ownDeviation * Normal()) + random.NextDouble());

    private double Normal() => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());
}
