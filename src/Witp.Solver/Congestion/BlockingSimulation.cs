namespace Witp.Solver.Congestion;

/// <summary>Estimates blocking from a layout. The same seed gives the same figures.</summary>
public static class BlockingSimulation
{
    /// <summary>A picker helps while adding at least this share of an unblocked picker's work.</summary>
    public const double LeastHelp = 0.25;

    private const int MostRows = 60;
    private const int Replications = 10;

    /// <summary>Student's t for 95% confidence with nine degrees of freedom.</summary>
    private const double TQuantile = 2.262;
    private const int LeastMoves = 200_000;
    private const int LeastLaps = 10;

    /// <summary>An estimate for every crew up to this size, one by one; for more than 60 pickers, for 60 sizes spread evenly.</summary>
    /// <exception cref="ArgumentException"><see cref="PickLoop.ProblemWith"/> has an objection.</exception>
    public static IEnumerable<BlockingEstimate> Curve(PickLoop loop, int mostPickers, int seed = 1, CancellationToken stop = default)
    {
        Require(loop, mostPickers);
        var rows = Math.Min(mostPickers, MostRows);
        return Enumerable.Range(0, rows).Select(row => Estimate(loop, 1 + (mostPickers - 1) * row / Math.Max(1, rows - 1), seed, stop));
    }

    /// <summary>The mean of independent replications, each from a random start and after a warm-up.</summary>
    /// <inheritdoc cref="Curve" path="/exception"/>
    public static BlockingEstimate Estimate(PickLoop loop, int pickers, int seed = 1, CancellationToken stop = default)
    {
        Require(loop, pickers);
        if (pickers == 1)
        {
            return new(1, 0, 0);
        }

        var faces = FacesToWalk(loop, pickers);
        var shares = new double[Replications];
        for (var replication = 0; replication < Replications; replication++)
        {
            stop.ThrowIfCancellationRequested();
            var dice = new Dice(seed, pickers * Replications + replication);
            Crowd crowd = loop.Narrow ? new NarrowCrowd(loop, pickers, dice) : new WideCrowd(loop, pickers, dice);
            crowd.Walk(faces / 3);
            shares[replication] = crowd.Walk(faces);
        }
        var mean = shares.Average();
        var variance = shares.Sum(share => (share - mean) * (share - mean)) / (Replications - 1);
        return new(pickers, mean, TQuantile * Math.Sqrt(variance / Replications));
    }

    /// <summary>
    /// The crew beyond which further pickers, however many, add less than <see cref="LeastHelp"/> each on average; null if
    /// the largest crew still gains. Unlike a test of each step, this is not misled by the noise of a simulation.
    /// </summary>
    /// <param name="curve">In rising order of pickers.</param>
    public static BlockingEstimate? Saturation(IReadOnlyList<BlockingEstimate> curve) =>
        curve.Count > 0 && curve.MaxBy(point => point.Throughput - LeastHelp * point.Pickers) is var best && best != curve[^1] ? best : null;

    // Queues take some laps to form however many pickers share the moves, and a few pickers in a long loop seldom meet.
    private static int FacesToWalk(PickLoop loop, int pickers)
    {
        var forRareMeetings = Math.Min(10_000.0 * loop.Faces * loop.Faces, 16_000_000) / pickers / pickers / pickers;
        return Math.Max(Math.Max(LeastMoves / pickers, LeastLaps * loop.Faces), (int)forRareMeetings);
    }

    private static void Require(PickLoop loop, int pickers)
    {
        if (loop.ProblemWith(pickers) is { } problem)
        {
            throw new ArgumentException(problem);
        }
    }
}
