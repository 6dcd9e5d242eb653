namespace Witp.Solver.Paper;

/// <summary>Consecutive periods, which may wrap around the end of the cycle.</summary>
internal readonly record struct Arc(int Start, int Length)
{
    public bool Contains(int period, int periods) => (period >= Start ? period - Start : period - Start + periods) < Length;
}

/// <summary>Rows of closing stock over a cycle, each the least that is never negative: its lowest level is 0.</summary>
internal sealed class CyclicStock(int rows, int periods)
{
    private readonly int[] levels = new int[rows * periods];

    public Span<int> this[int row] => levels.AsSpan(row * periods, periods);

    /// <summary>Turns a row that holds each period's arrivals less its departures into stock.</summary>
    /// <returns>The sum of the row's levels.</returns>
    public long Accumulate(int row)
    {
        var stock = this[row];
        int level = 0, lowest = int.MaxValue;
        long held = 0;
        for (var period = 0; period < stock.Length; period++)
        {
            stock[period] = level += stock[period];
            lowest = Math.Min(lowest, level);
        }
        foreach (ref var closing in stock)
        {
            held += closing -= lowest;
        }
        return held;
    }

    /// <summary>The row's lowest level if these units were added along the arc. Every level would then fall by as much.</summary>
    public int LowestWith(int row, Arc arc, int units)
    {
        var stock = this[row];
        var lowest = int.MaxValue;
        for (var period = 0; period < stock.Length; period++)
        {
            lowest = Math.Min(lowest, stock[period] + (arc.Contains(period, periods) ? units : 0));
        }
        return lowest;
    }

    /// <returns>What <see cref="LowestWith"/> gave before.</returns>
    public int Add(int row, Arc arc, int units)
    {
        var lowest = LowestWith(row, arc, units);
        var stock = this[row];
        for (var period = 0; period < stock.Length; period++)
        {
            stock[period] += (arc.Contains(period, periods) ? units : 0) - lowest;
        }
        return lowest;
    }
}
