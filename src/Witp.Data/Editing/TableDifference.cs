using Witp.Data.Tables;

namespace Witp.Data.Editing;

/// <summary>A row before and after; null on the side where it does not exist.</summary>
public sealed record RowChange(Cell[]? Before, Cell[]? After)
{
    /// <summary>A side that exists, for its key.</summary>
    public Cell[] Either => After ?? Before!;
}

/// <summary>
/// How two versions of a table differ, row by row. Rows are matched by key, so their order does not count, and a
/// quantity of 0 equals a missing row. Chunks that the two share are not read.
/// </summary>
public sealed class TableDifference
{
    private readonly Table before;
    private readonly Table after;
    private readonly List<(int Before, int After)> pairs = [];

    private TableDifference(Table before, Table after) => (this.before, this.after) = (before, after);

    public TableSchema Schema => after.Schema;
    public int Added { get; private set; }
    public int Removed { get; private set; }
    public int Changed => Count - Added - Removed;
    public int Count => pairs.Count;

    public RowChange this[int index] => new(
        pairs[index].Before < 0 ? null : before.Row(pairs[index].Before),
        pairs[index].After < 0 ? null : after.Row(pairs[index].After));

    /// <summary>The tables that differ.</summary>
    public static IReadOnlyList<TableDifference> Between(ScenarioTables before, ScenarioTables after) =>
        [.. before.All.Zip(after.All, Between).Where(difference => difference.Count > 0)];

    public static TableDifference Between(Table before, Table after)
    {
        var difference = new TableDifference(before, after);
        var shared = before.Chunks.Intersect(after.Chunks).ToHashSet();
        var codes = new KeyCodes(after.Schema);
        var (oldKeys, oldRows) = codes.Sorted(before, shared);
        var (newKeys, newRows) = codes.Sorted(after, shared);
        for (int i = 0, j = 0; i < oldKeys.Length || j < newKeys.Length;)
        {
            var order = i == oldKeys.Length ? 1 : j == newKeys.Length ? -1 : oldKeys[i].CompareTo(newKeys[j]);
            difference.Compare(order <= 0 ? oldRows[i++] : -1, order >= 0 ? newRows[j++] : -1);
        }
        return difference;
    }

    public IEnumerable<RowChange> Rows(int skip = 0, int take = int.MaxValue) =>
        Enumerable.Range(0, Count).Skip(skip).Take(take).Select(index => this[index]);

    private void Compare(int oldRow, int newRow)
    {
        var same = Schema.AddsUp ? QuantityIn(before, oldRow) == QuantityIn(after, newRow)
            : oldRow >= 0 && newRow >= 0 && before.Row(oldRow).SequenceEqual(after.Row(newRow));
        if (!same)
        {
            pairs.Add((oldRow, newRow));
            Added += oldRow < 0 ? 1 : 0;
            Removed += newRow < 0 ? 1 : 0;
        }
    }

    private double? QuantityIn(Table table, int row) => row < 0 ? 0 : table[row, Schema.KeyCount].Number;
}
