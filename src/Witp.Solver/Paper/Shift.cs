using System.Runtime.InteropServices;

namespace Witp.Solver.Paper;

/// <summary>Units of one lane's items that go from one period to another; negative units go the other way. Reused from move to move.</summary>
internal sealed class Shift(Echelon echelon)
{
    private readonly List<(int Item, int Units)> parts = [];

    public Echelon Echelon => echelon;
    public int Lane { get; private set; }
    public int From { get; private set; }
    public int To { get; private set; }
    public long Units { get; private set; }
    public double Weight { get; private set; }
    public ReadOnlySpan<(int Item, int Units)> Parts => CollectionsMarshal.AsSpan(parts);

    /// <summary>The periods at whose end the goods have now arrived and before had not.</summary>
    public Arc Arc => new(To, (From - To + echelon.Periods) % echelon.Periods);

    public void Begin(int lane, int from, int to)
    {
        (Lane, From, To, Units, Weight) = (lane, from, to, 0, 0);
        parts.Clear();
    }

    public void Add(int item, int units)
    {
        if (units != 0)
        {
            parts.Add((item, units));
            Units += units;
            Weight += units * echelon.UnitWeight(item);
        }
    }
}
