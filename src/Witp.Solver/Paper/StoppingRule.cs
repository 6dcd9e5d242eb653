namespace Witp.Solver.Paper;

/// <summary>Met after the most iterations, or once enough new solutions in a row lie within ±0.25% of the incumbent.</summary>
internal sealed class StoppingRule(Score start, long mostIterations, int patience)
{
    private const double Band = 0.0025;

    // The band stays where it was when the streak began, so that many small gains add up to progress.
    private Score center = start, incumbent = start;
    private long iterations, streak;

    public bool IsMet => iterations >= mostIterations || streak >= patience;

    public void Record(Score found)
    {
        iterations++;
        incumbent = found.Beats(incumbent) ? found : incumbent;
        if (found.Overload == center.Overload && Math.Abs(found.Cost - center.Cost) <= Band * center.Cost)
        {
            streak++;
        }
        else
        {
            (center, streak) = (incumbent, 0);
        }
    }
}
