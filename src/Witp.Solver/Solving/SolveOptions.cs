namespace Witp.Solver;

public enum SolveMethod
{
    /// <summary>The anytime search with a proven bound, for any size.</summary>
    Heuristic,

    /// <summary>The mixed-integer program, for small scenarios.</summary>
    Exact,

    /// <summary>The iterated local search of Sainathuni et al. (2014), as a baseline.</summary>
    Paper,
}

/// <summary>How the exact method writes the problem down. Both have the same optimum.</summary>
public enum Formulation
{
    /// <summary>Demand split by the period that ships it, with cuts on trucks and crews.</summary>
    Strengthened,

    /// <summary>The model as Sainathuni et al. (2014) print it, corrected; far slower.</summary>
    Printed,
}

internal enum MipEngine
{
    Scip,
    Highs,
    CpSat,
}

public enum Approach
{
    /// <summary>Shipments, stock and labor planned together.</summary>
    Witp,

    /// <summary>Shipments and stock first (ITP), then the cheapest workforce for them (WP).</summary>
    Sequential,
}

public sealed record SolveOptions
{
    public SolveMethod Method { get; init; }
    public Approach Approach { get; init; }

    /// <summary>For the exact method alone.</summary>
    public Formulation Formulation { get; init; }

    /// <summary>Counted from the call. A run that has no plan by then ends without one.</summary>
    public TimeSpan TimeLimit { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>The run ends once the proven gap is at most this share of the cost.</summary>
    public double Gap { get; init; }

    /// <summary>The run ends after this many rounds of search; with the same seed it then gives the same plan.</summary>
    public long? Iterations { get; init; }
    public int Seed { get; init; } = 1;
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>A plan to start from. It is staffed anew, and the result is no worse; one that does not fit the scenario is ignored.</summary>
    public Plan? WarmStart { get; init; }

    /// <summary>In a comparison, a plan for the sequential approach to start from. It must not have been shaped by labor.</summary>
    public Plan? SequentialWarmStart { get; init; }

    /// <summary>For benchmarks: the exact method hands the bare program to <see cref="Engine"/>, with no search or branching of its own.</summary>
    internal bool ColdStart { get; init; }
    internal MipEngine Engine { get; init; }

    /// <summary>Where branching may stop: at the gap asked for, or well within the one that counts as optimal.</summary>
    internal double GapToProve => Math.Max(Gap, SolveResult.OptimalGap / 4);
}
