using Witp.Data.Tables;

namespace Witp.Data.Editing;

/// <summary>Finds and changes rows by their keys, which stay the same while positions shift.</summary>
public static class TableEdits
{
    /// <summary>The position of the first row with each key, or -1. Cells after the key are ignored.</summary>
    public static int[] Find(this Table table, IReadOnlyList<Cell[]> keys)
    {
        var codes = new KeyCodes(table.Schema);
        var wanted = keys.Select(codes.Of).ToArray();
        var found = wanted.Distinct().ToDictionary(key => key, _ => -1);
        var leading = keys.Select(key => key[0].ToString()).ToHashSet();
        var buffer = new ulong[Math.Min(table.RowCount, TableChunk.MostRows)];
        var first = 0;
        foreach (var chunk in table.Chunks)
        {
            // Big tables are mostly in order of store, so most chunks can be passed over.
            if (table.Schema.Columns[0].IsNumeric || leading.Overlaps(chunk.Texts(0).ToArray()))
            {
                codes.Fill(chunk, buffer.AsSpan(0, chunk.RowCount));
                for (var row = 0; row < chunk.RowCount; row++)
                {
                    if (found.TryGetValue(buffer[row], out var position) && position < 0)
                    {
                        found[buffer[row]] = first + row;
                    }
                }
            }
            first += chunk.RowCount;
        }
        return Array.ConvertAll(wanted, key => found[key]);
    }

    /// <summary>The row with each key, or null.</summary>
    public static Cell[]?[] RowsOf(this Table table, IReadOnlyList<Cell[]> keys) =>
        Array.ConvertAll(table.Find(keys), row => row < 0 ? null : table.Row(row));

    /// <summary>Puts each row in place of the one with its key, or at the end. Of rows with one key, the last stands.</summary>
    public static Table WithRows(this Table table, IEnumerable<Cell[]> rows)
    {
        var latest = rows.GroupBy(new KeyCodes(table.Schema).Of, (_, same) => same.Last()).ToList();
        var positions = table.Find(latest);
        var changes = latest.Zip(positions).Where(pair => pair.Second >= 0)
            .SelectMany(pair => pair.First.Select((cell, column) => new CellChange(pair.Second, column, cell)))
            .Where(change => table[change.Row, change.Column] != change.Value);
        return table.With(changes, added: latest.Where((_, i) => positions[i] < 0));
    }

    public static Table WithoutRows(this Table table, IReadOnlyList<Cell[]> keys) => table.With(removed: table.Find(keys).Where(row => row >= 0));

    /// <summary>Adds up rows with one key where the table allows them, so that each cell of the editor is one row.</summary>
    public static Table WithoutRepeats(this Table table)
    {
        var schema = table.Schema;
        if (!schema.AddsUp && schema.KeyCount < schema.Columns.Length)
        {
            return table;
        }
        var (keys, rows) = new KeyCodes(schema).Sorted(table, new HashSet<TableChunk>());
        var (totals, repeats) = (new List<CellChange>(), new List<int>());
        for (int start = 0, end; start < keys.Length; start = end)
        {
            for (end = start + 1; end < keys.Length && keys[end] == keys[start];)
            {
                end++;
            }
            if (end - start > 1)
            {
                var same = rows[start..end].Order().ToArray();
                repeats.AddRange(same[1..]);
                if (schema.AddsUp)
                {
                    totals.Add(new CellChange(same[0], schema.KeyCount, same.Sum(row => table[row, schema.KeyCount].Number)));
                }
            }
        }
        return repeats.Count == 0 ? table : table.With(totals, repeats);
    }

    /// <summary>The positions of the rows whose text in any of some columns passes a test, which is made once for each text of a chunk.</summary>
    public static List<int> RowsWhere(this Table table, IReadOnlyList<int> columns, Func<string, bool> test)
    {
        var rows = new List<int>();
        var first = 0;
        foreach (var chunk in table.Chunks)
        {
            var passing = new bool[chunk.RowCount];
            foreach (var column in columns)
            {
                var passes = chunk.Texts(column).ToArray().Select(test).ToArray();
                var codes = chunk.Codes(column);
                for (var row = 0; row < codes.Length; row++)
                {
                    passing[row] |= passes[codes[row]];
                }
            }
            for (var row = 0; row < passing.Length; row++)
            {
                if (passing[row])
                {
                    rows.Add(first + row);
                }
            }
            first += chunk.RowCount;
        }
        return rows;
    }

    /// <summary>Whether two tables are made of the very same chunks, which is a quick proof that they are equal.</summary>
    public static bool SharesAllWith(this Table table, Table other) => table.Chunks.SequenceEqual(other.Chunks);
}
