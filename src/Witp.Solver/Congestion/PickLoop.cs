using static System.FormattableString;

namespace Witp.Solver.Congestion;

/// <summary>A loop of pick faces that pickers walk one way round. Time is counted in steps: the walk from one face to the next.</summary>
public sealed record PickLoop
{
    public const int MostFaces = 10_000;
    public const int MostPickers = 1000;
    public const double LongestPickTime = 1000;
    public const double MostRepeat = 0.95;

    /// <summary>In narrow aisles pickers cannot pass; in wide ones they wait only for a face at which another is picking.</summary>
    public bool Narrow { get; init; } = true;
    public int Faces { get; init; } = 100;

    /// <summary>The chance that a picker picks at a face.</summary>
    public double Density { get; init; } = 0.5;

    /// <summary>The steps that one pick takes; it need not be whole.</summary>
    public double PickTime { get; init; } = 1;

    /// <summary>After each pick, the chance of another at the same face.</summary>
    public double Repeat { get; init; }

    /// <summary>Why this many pickers cannot be simulated in this loop, as a sentence; null if they can.</summary>
    public string? ProblemWith(int pickers) =>
        Faces is < 2 or > MostFaces ? Invariant($"The loop must have from 2 to {MostFaces:N0} pick faces.")
        : Density is not (>= 0 and <= 1) ? "The chance of a pick must be from 0 to 1."
        : PickTime is not (> 0 and <= LongestPickTime) ? Invariant($"The pick time must be above 0 and at most {LongestPickTime:N0} steps.")
        : Repeat is not (>= 0 and <= MostRepeat) ? Invariant($"The chance of another pick must be from 0 to {MostRepeat}.")
        : pickers is < 1 or > MostPickers ? Invariant($"There must be from 1 to {MostPickers:N0} pickers.")
        : pickers >= Faces ? Invariant($"There must be fewer pickers than pick faces, so at most {Faces - 1:N0} here.")
        : null;

    /// <summary>How long a picker who has reached a face picks there.</summary>
    internal double DrawStay(Dice dice)
    {
        // Whether a face is picked is a coin toss that no branch predictor learns, so single picks avoid the branch.
        var picks = dice.Chance(Density) ? 1 : 0;
        while (Repeat > 0 && picks > 0 && dice.Chance(Repeat))
        {
            picks++;
        }
        return picks * PickTime;
    }
}
