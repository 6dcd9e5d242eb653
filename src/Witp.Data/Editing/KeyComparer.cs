using Witp.Data.Tables;

namespace Witp.Data.Editing;

/// <summary>Compares keys, or whole rows, cell by cell.</summary>
public sealed class KeyComparer : IEqualityComparer<Cell[]>
{
    public static KeyComparer Instance { get; } = new();

    public bool Equals(Cell[]? x, Cell[]? y) => x is null || y is null ? x == y : x.SequenceEqual(y);

    public int GetHashCode(Cell[] obj) => obj.Aggregate(0, HashCode.Combine);
}
