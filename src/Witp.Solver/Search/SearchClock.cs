namespace Witp.Solver;

/// <summary>When the search must end: early enough to write out and evaluate one last plan.</summary>
internal sealed class SearchClock(SolveContext context, TimeSpan budget)
{
    // A search that finds nothing leaves the rest of its time to the methods that can say why.
    private const double ShareWithoutPlan = 0.7;

    private readonly double start = context.Elapsed.TotalSeconds;

    public double Now => context.Elapsed.TotalSeconds;

    /// <summary>The seconds that the last plan took to write out and evaluate.</summary>
    public double PublishSeconds { get; set; }

    /// <summary>Whether a first attempt at a plan has ended; until then the search has all its time.</summary>
    public bool HasTried { get; set; }

    /// <summary>The seconds left for searching.</summary>
    public double Left => start + budget.TotalSeconds * (context.Best is null && HasTried ? ShareWithoutPlan : 1) - 1.2 * PublishSeconds - Now;

    public bool MustStop() => context.ShouldStop || Left <= 0;
}
