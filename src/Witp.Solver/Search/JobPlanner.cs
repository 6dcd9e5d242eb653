namespace Witp.Solver;

/// <summary>
/// Chooses the next job. Jobs start short and grow, so that a run can end at any time. Shares are kept by estimated work,
/// not by the clock, so the sequence is the same on every machine.
/// </summary>
internal sealed class JobPlanner(Network network)
{
    private const double BoundShare = 0.5;
    private const int MostBoundRounds = 6000;

    private readonly long choices = (long)(network.Stores + network.Vendors) * network.Periods + 1;

    // With a few lanes and periods, single cases and workers decide. Annealing only estimates those; polishing costs them exactly.
    private bool IsTiny => choices <= 40;
    private double PolishShare => IsTiny ? 3 : 0.4;
    private double MostMoves => IsTiny ? 80 : 1000;

    // In nanoseconds, roughly.
    private readonly double moveWork = 300 + network.Periods * (50 + 2.0 * Math.Min(network.Vendors, network.Needs.Length / (network.Stores + 1.0)));
    private readonly double sweepWork = 1000 + 100.0 * network.Needs.Length + 30.0 * (network.Stores + network.Vendors) * network.Periods;
    private double annealWork, polishWork, boundWork, lastWork;
    private long index, anneals, rounds;

    /// <summary>How many sweeps a packing takes to settle after this many moves.</summary>
    public int SweepsFor(long moves) => (int)Math.Clamp(0.5 * moves * moveWork / sweepWork, 6, 30);

    /// <param name="boundIsBusy">Whether to pass over the bound, which only one thread can work on.</param>
    public Job Next(bool boundIsBusy)
    {
        if (index == 0)
        {
            lastWork = 8 * sweepWork;
            return new Job(index++, JobKind.FirstPlan, 4 * choices);
        }
        if (!boundIsBusy && rounds < MostBoundRounds && boundWork <= BoundShare * (annealWork + polishWork))
        {
            var count = (long)Math.Clamp(lastWork / sweepWork, 16, 1000);
            (rounds, boundWork) = (rounds + count, boundWork + count * sweepWork / 2);
            return new Job(index++, JobKind.Bound, count);
        }

        // Polishing tries one lane at a time, which is worth it only if it gets to a fair share of them.
        if (anneals > 2 && polishWork < PolishShare * annealWork && lastWork > Math.Max(60, choices / 4) * sweepWork)
        {
            var sweeps = (long)Math.Min(lastWork / sweepWork * (IsTiny ? 4 : 0.5), 8000);
            polishWork += sweeps * sweepWork;
            return new Job(index++, IsTiny ? JobKind.Wander : JobKind.Polish, sweeps);
        }

        // Once jobs are long enough they vary in length: some scenarios want many fresh starts, others long ones.
        var growing = Math.Max(Math.Max(2000, 10 * choices), 6 * sweepWork / moveWork) * Math.Pow(3, anneals);
        var explores = growing > 3 * choices * MostMoves;
        var moves = (long)Math.Min(growing, choices * MostMoves / (explores ? 1 << (int)(anneals % 4) : 1));
        lastWork = moves * moveWork + (SweepsFor(moves) + 6) * sweepWork;
        (anneals, annealWork) = (anneals + 1, annealWork + lastWork);
        return new Job(index++, explores ? JobKind.Explore : JobKind.Anneal, moves);
    }
}
