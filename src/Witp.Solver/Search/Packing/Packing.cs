namespace Witp.Solver;

/// <summary>The way that cases take: from a source, through a wait at the warehouse, to the store some periods before they are due.</summary>
/// <param name="Source">A vendor, or the bitwise complement of one of the warehouse's lots.</param>
/// <param name="Wait">Periods at the warehouse; 0 for a lot.</param>
/// <param name="Lag">Periods at the store; negative for surplus that stays where it is.</param>
internal readonly record struct Route(int Source, short Wait, short Lag)
{
    public static Route Stay => new(0, 0, -1);
}

/// <summary>Cases of one need on one route. A need's first piece has the need's own index; <paramref name="Next"/> is 0 after its last.</summary>
internal record struct Piece(Route Route, int Cases, int Next);

/// <summary>A plan in full detail while it is being worked on: every case's route, the trucks and crews, and the limits' prices.</summary>
internal sealed class Packing(int needs, int limits, int lanePeriods)
{
    private Piece[] pieces = new Piece[needs + needs / 16 + 16];
    private readonly int needCount = needs;
    private int count = needs;

    public Limit[] Limits { get; } = new Limit[limits];

    /// <summary>Stores' lanes and then vendors', in the order of their weight limits.</summary>
    public int[] Trucks { get; } = new int[lanePeriods];

    public int PutawayCrew { get; set; }
    public int PickingCrew { get; set; }

    /// <summary>The costs that go with routes: holding, and inbound weight.</summary>
    public double RouteCost { get; set; }

    /// <summary>The pieces in use, empty ones included.</summary>
    public int Count => count;

    public ref Piece this[int piece] => ref pieces[piece];

    public void Clear()
    {
        Array.Clear(pieces, 0, needCount);
        (count, RouteCost) = (needCount, 0);
    }

    /// <summary>Puts cases of a need on a route, in the piece that is already on it if there is one.</summary>
    public void Add(int need, Route route, int cases)
    {
        int empty = -1, at = need;
        while (pieces[at].Route != route)
        {
            empty = pieces[at].Cases == 0 ? at : empty;
            if (pieces[at].Next == 0)
            {
                at = empty >= 0 ? empty : Append(at);
                break;
            }
            at = pieces[at].Next;
        }
        pieces[at] = pieces[at] with { Route = route, Cases = pieces[at].Cases + cases };
    }

    public Packing Copy()
    {
        var copy = new Packing(needCount, Limits.Length, Trucks.Length);
        copy.CopyFrom(this);
        return copy;
    }

    public void CopyFrom(Packing other)
    {
        pieces = pieces.Length < other.count ? new Piece[other.pieces.Length] : pieces;
        other.pieces.AsSpan(0, other.count).CopyTo(pieces);
        other.Limits.CopyTo(Limits, 0);
        other.Trucks.CopyTo(Trucks, 0);
        (count, RouteCost, PutawayCrew, PickingCrew) = (other.count, other.RouteCost, other.PutawayCrew, other.PickingCrew);
    }

    private int Append(int last)
    {
        if (count == pieces.Length)
        {
            Array.Resize(ref pieces, count + count / 4);
        }
        pieces[count] = default;
        return pieces[last].Next = count++;
    }
}
