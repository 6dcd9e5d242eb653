namespace Witp.Solver.Paper;

/// <summary>The iteration counts that the paper calls "prespecified" and does not give.</summary>
/// <param name="LocalIterations">The most iterations of one local search.</param>
/// <param name="LocalPatience">A local search ends after this many iterations in a row within 0.25% of its incumbent.</param>
/// <param name="Swaps">The swaps of one perturbation.</param>
/// <param name="Patience">The search ends after this many rounds in a row within 0.25% of its incumbent.</param>
internal sealed record PaperEffort(int LocalIterations, int LocalPatience, int Swaps, int Patience)
{
    public static PaperEffort Default { get; } = new(LocalIterations: 2000, LocalPatience: 500, Swaps: 20, Patience: 100);
}
