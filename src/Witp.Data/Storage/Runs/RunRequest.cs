using Witp.Solver;

namespace Witp.Data.Storage;

public enum RunKind
{
    /// <summary>Both approaches, each with half the time.</summary>
    Comparison,
    Witp,
    Sequential,

    /// <summary>A plan made elsewhere, which was costed and not solved. It is stored under <see cref="Approach.Witp"/>.</summary>
    Imported,
}

/// <summary>What to solve, and how.</summary>
public sealed record RunRequest
{
    public required int ScenarioId { get; init; }

    /// <summary>The newest, unless given.</summary>
    public int? Revision { get; init; }
    public RunKind Kind { get; init; }
    public SolveMethod Method { get; init; }
    public double TimeLimitSeconds { get; init; } = 30;
    public double Gap { get; init; }
    public int Seed { get; init; } = 1;
    public long? Iterations { get; init; }
    public string? Label { get; init; }
    public int? StudyId { get; init; }

    /// <summary>Changes to make to the revision before solving it, as JSON.</summary>
    public string? Variation { get; init; }

    /// <summary>Runs to wait for; it starts from the cheapest of their plans.</summary>
    public IReadOnlyList<int> WarmStartRunIds { get; init; } = [];
}

/// <summary>Which runs to list, newest first. Those of scenarios in the bin are listed only by scenario or study.</summary>
public sealed record RunFilter
{
    public int? ScenarioId { get; init; }
    public int? StudyId { get; init; }

    /// <summary>True for queued and running runs, false for ended ones.</summary>
    public bool? Active { get; init; }

    /// <summary>True for the runs of studies, false for the others.</summary>
    public bool? InStudy { get; init; }
    public bool? HasPlan { get; init; }
    public int Skip { get; init; }
    public int Take { get; init; } = 50;
}
