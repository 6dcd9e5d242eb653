namespace Witp.Solver;

/// <summary>SplitMix64. A seeded <see cref="Random"/> is several times slower, which a million moves a second would feel.</summary>
internal sealed class Dice(long seed, long stream)
{
    private ulong state = (ulong)seed * 0xD1342543DE82EF95 + (ulong)stream * 0xA24BAED4963EE407;

    /// <summary>From 0 up to, but not including, <paramref name="count"/>.</summary>
    public int Below(int count) => (int)((Next() >> 32) * (ulong)count >> 32);

    public double Fraction() => (Next() >> 11) * (1.0 / (1UL << 53));

    public bool Chance(double probability) => Fraction() < probability;

    public int Sign() => Below(2) * 2 - 1;

    /// <summary>Spread evenly over the orders of magnitude between the limits.</summary>
    public double Scale(double low, double high) => low * Math.Pow(high / low, Fraction());

    public void Shuffle(Span<int> items)
    {
        for (var i = items.Length - 1; i > 0; i--)
        {
            var j = Below(i + 1);
            (items[i], items[j]) = (items[j], items[i]);
        }
    }

    private ulong Next()
    {
        var z = state += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
