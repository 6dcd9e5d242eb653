using System.Collections.Immutable;

namespace Witp.Data.Tables;

/// <summary>A new value for one cell, by the row's and the column's position.</summary>
public readonly record struct CellChange(int Row, int Column, Cell Value);

/// <summary>An immutable table, which may be unfinished or wrong. Loop over <see cref="Chunks"/> where it can be big.</summary>
public sealed class Table
{
    private readonly int[] firstRows;

    public Table(TableSchema schema, IEnumerable<TableChunk> chunks)
    {
        Schema = schema;
        Chunks = [.. chunks];
        firstRows = new int[Chunks.Length];
        for (var i = 0; i < firstRows.Length; i++)
        {
            firstRows[i] = RowCount;
            RowCount += Chunks[i].RowCount;
        }
    }

    public TableSchema Schema { get; }
    public ImmutableArray<TableChunk> Chunks { get; }
    public int RowCount { get; }

    public Cell this[int row, int column]
    {
        get
        {
            var chunk = ChunkOf(row);
            return Chunks[chunk][row - firstRows[chunk], column];
        }
    }

    public Cell this[int row, string column] => this[row, Schema.IndexOf(column)];

    public static Table Of(TableSchema schema, params IEnumerable<Cell[]> rows)
    {
        var builder = new TableBuilder(schema);
        foreach (var row in rows)
        {
            builder.Add(row);
        }
        return builder.Build();
    }

    public Cell[] Row(int row) => [.. Enumerable.Range(0, Schema.Columns.Length).Select(column => this[row, column])];

    public IEnumerable<Cell[]> Rows() => Enumerable.Range(0, RowCount).Select(Row);

    /// <summary>The table with cells changed, rows removed and rows added at the end. Positions are those of this table.</summary>
    /// <remarks>Only the chunks that it touches are made anew.</remarks>
    public Table With(IEnumerable<CellChange>? changed = null, IEnumerable<int>? removed = null, IEnumerable<Cell[]>? added = null)
    {
        var changes = (changed ?? []).ToLookup(change => ChunkOf(change.Row));
        var removals = (removed ?? []).ToLookup(ChunkOf);
        var additions = Of(Schema, added ?? []).Chunks;
        var chunks = new List<TableChunk>();
        for (var i = 0; i < Chunks.Length; i++)
        {
            var takesAdditions = i == Chunks.Length - 1 && additions.Length == 1 && Chunks[i].RowCount + additions[0].RowCount <= TableChunk.MostRows;
            if (!changes.Contains(i) && !removals.Contains(i) && !takesAdditions)
            {
                chunks.Add(Chunks[i]);
                continue;
            }
            var builder = new TableBuilder(Schema);
            Copy(Chunks[i], firstRows[i], changes[i], [.. removals[i]], builder);
            if (takesAdditions)
            {
                Copy(additions[0], 0, [], [], builder);
                additions = [];
            }
            chunks.AddRange(builder.Build().Chunks);
        }
        return new Table(Schema, [.. chunks, .. additions]);
    }

    /// <summary>The table with every number of a column, blanks (NaN) included, put through a function.</summary>
    internal Table WithNumbers(int column, Func<double, double> change) =>
        new(Schema, Chunks.Select(chunk => chunk.With(column, ChunkColumn.Of(Array.ConvertAll(chunk.Numbers(column).ToArray(), change.Invoke)))));

    private void Copy(TableChunk chunk, int firstRow, IEnumerable<CellChange> changes, HashSet<int> removed, TableBuilder builder)
    {
        var ordered = new Queue<CellChange>(changes.Where(change => !removed.Contains(change.Row)).OrderBy(change => change.Row));
        for (var row = 0; row < chunk.RowCount; row++)
        {
            if (removed.Contains(firstRow + row))
            {
                continue;
            }
            for (var column = 0; column < Schema.Columns.Length; column++)
            {
                builder.Set(column, chunk[row, column]);
            }
            while (ordered.TryPeek(out var change) && change.Row == firstRow + row)
            {
                builder.Set(change.Column, ordered.Dequeue().Value);
            }
            builder.EndRow();
        }
    }

    private int ChunkOf(int row)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)row, (uint)RowCount, nameof(row));
        var found = Array.BinarySearch(firstRows, row);
        return found >= 0 ? found : ~found - 1;
    }
}
