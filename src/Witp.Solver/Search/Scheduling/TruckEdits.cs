namespace Witp.Solver;

/// <summary>Small random changes to the trucks of one lane.</summary>
internal sealed class TruckEdits(Network network, Dice dice)
{
    private readonly int periods = network.Periods;

    /// <summary>Adds, drops or moves trucks near one period. False if the draw does not fit the lane.</summary>
    public bool Edit(Lane lane, Span<int> trucks)
    {
        var period = dice.Below(periods);
        var used = NextUsed(trucks, period);
        switch (used < 0 ? 0 : dice.Below(16))
        {
            case < 2:
                return Add(lane, trucks, period);
            case < 4:
                trucks[used]--;
                return true;
            case < 9:
                return Move(lane, trucks, used, Near(used));
            case < 10:
                return Move(lane, trucks, used, period);
            case < 12:
                // One delivery becomes two.
                var side = dice.Sign();
                return Move(lane, trucks, used, Offset(used, side)) && Add(lane, trucks, Offset(used, -side * (1 + dice.Below(2))));
            case < 14:
                // Two become one.
                trucks[used]--;
                var other = NextUsed(trucks, used);
                return other >= 0 && Move(lane, trucks, other, Offset(other, -1 - dice.Below(2)));
            default:
                return Slide(lane, trucks, used, 2 + dice.Below(periods), dice.Sign());
        }
    }

    /// <summary>The first period with a truck from this one on, around the end if need be; -1 if there is none.</summary>
    public int NextUsed(ReadOnlySpan<int> trucks, int period)
    {
        for (var step = 0; step < periods; step++, period = period + 1 == periods ? 0 : period + 1)
        {
            if (trucks[period] > 0)
            {
                return period;
            }
        }
        return -1;
    }

    /// <summary>A period just before or after this one; -1 outside the horizon.</summary>
    public int Near(int period) => Offset(period, dice.Sign() * (dice.Below(4) == 0 ? 2 : 1));

    public static bool Move(Lane lane, Span<int> trucks, int from, int to)
    {
        if (from == to || trucks[from] == 0 || !Add(lane, trucks, to))
        {
            return false;
        }
        trucks[from]--;
        return true;
    }

    private static bool Add(Lane lane, Span<int> trucks, int period)
    {
        if (period < 0 || !lane.IsOpen(period))
        {
            return false;
        }
        trucks[period]++;
        return true;
    }

    private int Offset(int period, int by) =>
        (uint)(period + by) < periods ? period + by : network.IsCyclic ? ((period + by) % periods + periods) % periods : -1;

    // Shifts the trucks of several periods together, which changes a lane's rhythm without breaking it.
    private bool Slide(Lane lane, Span<int> trucks, int first, int length, int by)
    {
        Span<int> before = stackalloc int[periods];
        trucks.CopyTo(before);
        var moved = false;
        for (var step = 0; step < Math.Min(length, periods) && Offset(first, step) is >= 0 and var period; step++)
        {
            if (before[period] > 0 && Offset(period, by) is >= 0 and var target && lane.IsOpen(target))
            {
                (trucks[period], trucks[target], moved) = (trucks[period] - before[period], trucks[target] + before[period], true);
            }
        }
        return moved;
    }
}
