namespace Witp.Solver.Congestion;

/// <summary>The simulated share of their time that this many pickers lose, and half the width of its 95% confidence interval.</summary>
public readonly record struct BlockingEstimate(int Pickers, double Blocking, double Margin)
{
    public double Low => Math.Max(0, Blocking - Margin);

    public double High => Math.Min(1, Blocking + Margin);

    /// <summary>How many unblocked pickers would do the same work.</summary>
    public double Throughput => Pickers * (1 - Blocking);

    /// <summary>As a row of a scenario's blocking table.</summary>
    public BlockingPoint ToPoint() => new(Pickers, Math.Round(Blocking, 5));
}
