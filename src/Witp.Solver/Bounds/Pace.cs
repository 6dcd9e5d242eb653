namespace Witp.Solver;

/// <summary>The size of the steps for a set of prices: it grows while they keep their direction, and shrinks when they turn back.</summary>
internal sealed class Pace(int prices)
{
    private const double Growth = 1.15, Shrinkage = 0.8, Slowest = 0.07;

    private readonly double[] last = new double[prices], lastChange = new double[prices];

    /// <summary>From a small share to 1.</summary>
    public double Factor { get; private set; } = 0.3;

    /// <summary>Takes note of the prices after a step.</summary>
    public void Observe(ReadOnlySpan<double> now)
    {
        double agreement = 0;
        for (var i = 0; i < now.Length; i++)
        {
            var change = now[i] - last[i];
            agreement += change * lastChange[i];
            (last[i], lastChange[i]) = (now[i], change);
        }
        Factor = agreement == 0 ? Factor : Math.Clamp(Factor * (agreement > 0 ? Growth : Shrinkage), Slowest, 1);
    }
}
