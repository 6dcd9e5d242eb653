using Witp.Data.Tables;

namespace Witp.Data.Editing;

/// <summary>Packs the keys of rows into numbers, so that millions of them can be matched without comparing text.</summary>
internal sealed class KeyCodes(TableSchema schema)
{
    private const int LargestNumber = ushort.MaxValue;
    private static readonly int[] Shifts = [40, 16, 0];

    private readonly Dictionary<string, int>[] codes = [[], [], []];

    public ulong Of(Cell[] row)
    {
        ulong key = 0;
        for (var column = 0; column < schema.KeyCount; column++)
        {
            key |= schema.Columns[column].IsNumeric ? Of(column, row[column].Number ?? 0) : Of(column, row[column].ToString());
        }
        return key;
    }

    /// <summary>Writes the key of each of the chunk's rows.</summary>
    public void Fill(TableChunk chunk, Span<ulong> keys)
    {
        keys.Clear();
        for (var column = 0; column < schema.KeyCount; column++)
        {
            if (schema.Columns[column].IsNumeric)
            {
                var numbers = chunk.Numbers(column);
                for (var row = 0; row < keys.Length; row++)
                {
                    keys[row] |= Of(column, numbers[row]);
                }
                continue;
            }
            var texts = chunk.Texts(column);
            var packed = new ulong[texts.Length];
            for (var i = 0; i < packed.Length; i++)
            {
                packed[i] = Of(column, texts[i]);
            }
            var rows = chunk.Codes(column);
            for (var row = 0; row < keys.Length; row++)
            {
                keys[row] |= packed[rows[row]];
            }
        }
    }

    /// <summary>The keys and positions of a table's rows, sorted by key, leaving out some chunks.</summary>
    public (ulong[] Keys, int[] Rows) Sorted(Table table, IReadOnlySet<TableChunk> except)
    {
        var keys = new ulong[table.Chunks.Where(chunk => !except.Contains(chunk)).Sum(chunk => chunk.RowCount)];
        var rows = new int[keys.Length];
        int first = 0, next = 0;
        foreach (var chunk in table.Chunks)
        {
            if (!except.Contains(chunk))
            {
                Fill(chunk, keys.AsSpan(next, chunk.RowCount));
                for (var row = 0; row < chunk.RowCount; row++)
                {
                    rows[next++] = first + row;
                }
            }
            first += chunk.RowCount;
        }
        Array.Sort(keys, rows);
        return (keys, rows);
    }

    // Keys that are numbers are periods and pickers, whose valid values are far below the limit.
    private static ulong Of(int column, double number) => (ulong)Math.Clamp((int)number, 0, LargestNumber) << Shifts[column];

    private ulong Of(int column, string text)
    {
        if (!codes[column].TryGetValue(text, out var code))
        {
            codes[column][text] = code = codes[column].Count;
        }
        return (ulong)code << Shifts[column];
    }
}
