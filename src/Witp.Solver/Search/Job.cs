namespace Witp.Solver;

internal enum JobKind
{
    /// <summary>Any plan, quickly.</summary>
    FirstPlan,
    Anneal,

    /// <summary>Annealing with widely drawn settings, once longer runs no longer help.</summary>
    Explore,
    Polish,

    /// <summary>Polishing that accepts far worse packings on its way.</summary>
    Wander,
    Bound,
}

/// <summary>One iteration of the search. <paramref name="Effort"/> counts moves, sweeps or rounds, by its kind.</summary>
internal sealed record Job(long Index, JobKind Kind, long Effort);

/// <summary>The best that the search has, from which jobs start. A warm start has a schedule but no packing.</summary>
/// <param name="Cost">Its objective.</param>
/// <param name="Schedule">Its trucks and crews.</param>
/// <param name="Packing">Its detail, never changed again.</param>
/// <param name="Caution">The <see cref="Annealing.Caution"/> that led to it, which later jobs vary.</param>
internal sealed record Elite(double Cost, Schedule Schedule, Packing? Packing, double Caution);
