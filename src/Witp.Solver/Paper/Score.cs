namespace Witp.Solver.Paper;

/// <summary>How good a solution is: first by the units that no crew in the aisles could pick, then by cost.</summary>
internal readonly record struct Score(long Overload, double Cost)
{
    public static Score Worst => new(long.MaxValue, double.PositiveInfinity);

    public bool IsFeasible => Overload == 0;

    /// <summary>Whether this is better by more than rounding.</summary>
    public bool Beats(Score other) => Overload != other.Overload ? Overload < other.Overload : Cost < other.Cost - 1e-10 * Math.Abs(Cost);
}
