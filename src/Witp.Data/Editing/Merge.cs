using Witp.Data.Tables;

namespace Witp.Data.Editing;

/// <summary>A cell that two people changed to different values.</summary>
/// <param name="Table">The table that holds it.</param>
/// <param name="Key">Its row's key.</param>
/// <param name="Column">Null where one removed the row that the other changed.</param>
public sealed record Conflict(TableSchema Table, Cell[] Key, int? Column)
{
    public bool Equals(Conflict? other) => Table == other?.Table && Column == other.Column && Key.SequenceEqual(other.Key);

    public override int GetHashCode() => HashCode.Combine(Table, Column, KeyComparer.Instance.GetHashCode(Key));
}

/// <summary>Two people's changes to the same tables, put together cell by cell.</summary>
/// <param name="Tables">Has both sets of changes, and my value wherever they conflict.</param>
/// <param name="Conflicts">The cells that someone has to decide.</param>
public sealed record Merge(ScenarioTables Tables, IReadOnlyList<Conflict> Conflicts)
{
    public static Merge Of(ScenarioTables origin, ScenarioTables mine, ScenarioTables theirs)
    {
        var conflicts = new List<Conflict>();
        return new Merge(theirs.With([.. Schema.All.Select(schema => Of(origin[schema], mine[schema], theirs[schema], conflicts))]), conflicts);
    }

    /// <summary>Settles conflicts in favor of the other side.</summary>
    public static ScenarioTables TakeTheirs(ScenarioTables mine, ScenarioTables theirs, IEnumerable<Conflict> conflicts) =>
        mine.With([.. conflicts.GroupBy(conflict => conflict.Table, (schema, some) => TakeTheirs(mine[schema], theirs[schema], [.. some]))]);

    /// <summary>The conflicts whose two sides still differ.</summary>
    public static IEnumerable<(Conflict Conflict, Cell[]? Mine, Cell[]? Theirs)> Sides(ScenarioTables mine, ScenarioTables theirs, IEnumerable<Conflict> conflicts) =>
        conflicts.GroupBy(conflict => conflict.Table).SelectMany(some =>
        {
            Cell[][] keys = [.. some.Select(conflict => conflict.Key)];
            return some.Zip(mine[some.Key].RowsOf(keys), theirs[some.Key].RowsOf(keys))
                .Select(sides => (Conflict: sides.First, Mine: OrZero(some.Key, sides.First.Key, sides.Second), Theirs: OrZero(some.Key, sides.First.Key, sides.Third)))
                .Where(sides => sides is ({ Column: { } column }, { } a, { } b) ? a[column] != b[column] : !Same(sides.Mine, sides.Theirs));
        });

    private static Table TakeTheirs(Table mine, Table theirs, Conflict[] conflicts)
    {
        var byRow = conflicts.GroupBy(conflict => conflict.Key, KeyComparer.Instance).ToArray();
        Cell[][] keys = [.. byRow.Select(row => row.Key)];
        var rows = byRow.Zip(mine.RowsOf(keys), theirs.RowsOf(keys)).Select(sides => sides is (var cells, { } a, { } b)
            ? [.. a.Select((cell, i) => cells.Any(conflict => (conflict.Column ?? i) == i) ? b[i] : cell)]
            : sides.Third);
        return Put(mine, [.. keys.Zip(rows)]);
    }

    private static Table Of(Table origin, Table mine, Table theirs, List<Conflict> conflicts)
    {
        if (mine.SharesAllWith(origin) || theirs.SharesAllWith(origin))
        {
            return mine.SharesAllWith(origin) ? theirs : mine;
        }

        // The smaller set of changes is carried over to the other table.
        var (myChanges, theirChanges) = (TableDifference.Between(origin, mine), TableDifference.Between(origin, theirs));
        var carryMine = myChanges.Count <= theirChanges.Count;
        var (changes, target) = carryMine ? (myChanges.Rows().ToArray(), theirs) : (theirChanges.Rows().ToArray(), mine);
        var schema = origin.Schema;
        Cell[][] keys = [.. changes.Select(change => change.Either[..schema.KeyCount])];
        var merged = keys.Zip(changes, target.RowsOf(keys)).Select(row =>
        {
            var (key, change, other) = row;
            var (myRow, theirRow) = carryMine ? (change.After, other) : (other, change.After);
            return MergeRow(schema, key, OrZero(schema, key, change.Before), OrZero(schema, key, myRow), OrZero(schema, key, theirRow), conflicts);
        });
        return Put(target, [.. keys.Zip(merged)]);
    }

    private static Cell[]? MergeRow(TableSchema schema, Cell[] key, Cell[]? origin, Cell[]? mine, Cell[]? theirs, List<Conflict> conflicts)
    {
        if (Same(mine, origin) || Same(mine, theirs))
        {
            return theirs;
        }
        if (Same(theirs, origin))
        {
            return mine;
        }
        if (mine is null || theirs is null)
        {
            conflicts.Add(new Conflict(schema, key, null));
            return mine;
        }
        var merged = new Cell[mine.Length];
        for (var column = 0; column < merged.Length; column++)
        {
            var was = origin?[column] ?? Cell.Blank;
            merged[column] = mine[column] == was ? theirs[column] : mine[column];
            if (theirs[column] != was && theirs[column] != merged[column])
            {
                conflicts.Add(new Conflict(schema, key, column));
            }
        }
        return merged;
    }

    private static Table Put(Table table, (Cell[] Key, Cell[]? Row)[] rows)
    {
        var kept = rows.ToLookup(pair => pair.Row is { } row && !(table.Schema.AddsUp && row[^1].Number == 0));
        return table.WithoutRows([.. kept[false].Select(pair => pair.Key)]).WithRows(kept[true].Select(pair => pair.Row!));
    }

    private static Cell[]? OrZero(TableSchema schema, Cell[] key, Cell[]? row) => row is null && schema.AddsUp ? [.. key, 0] : row;

    private static bool Same(Cell[]? a, Cell[]? b) => KeyComparer.Instance.Equals(a, b);
}
