using System.Runtime.InteropServices;

namespace Witp.Data.Tables;

/// <summary>
/// A run of a table's rows, column by column. It is immutable and refers to no other chunk, so revisions share the
/// chunks that an edit leaves alone.
/// </summary>
public sealed class TableChunk
{
    public const int MostRows = 32_768;

    private readonly ChunkColumn[] columns;

    internal TableChunk(int rowCount, ChunkColumn[] columns) => (RowCount, this.columns) = (rowCount, columns);

    public int RowCount { get; }

    public Cell this[int row, int column] => columns[column] is { Numbers: { } numbers } ? numbers[row] : columns[column].Texts[columns[column].Codes[row]];

    /// <summary>Reads what <see cref="Write"/> wrote. Columns are matched by name, and those added since are blank.</summary>
    public static TableChunk Read(BinaryReader reader, TableSchema schema)
    {
        var rows = reader.ReadInt32();
        var stored = new Dictionary<string, ChunkColumn>();
        for (var count = reader.ReadInt32(); count > 0; count--)
        {
            stored.Add(reader.ReadString(), ChunkColumn.Read(reader, rows));
        }
        return new TableChunk(rows, [.. schema.Columns.Select(column => stored.GetValueOrDefault(column.Name) ?? ChunkColumn.Blank(column, rows))]);
    }

    public void Write(BinaryWriter writer, TableSchema schema)
    {
        writer.Write(RowCount);
        writer.Write(columns.Length);
        for (var i = 0; i < columns.Length; i++)
        {
            writer.Write(schema.Columns[i].Name);
            columns[i].Write(writer);
        }
    }

    /// <summary>A numeric column; a blank is NaN.</summary>
    public ReadOnlySpan<double> Numbers(int column) => columns[column].Numbers;

    /// <summary>A text column, as positions in <see cref="Texts"/>.</summary>
    public ReadOnlySpan<ushort> Codes(int column) => columns[column].Codes;

    /// <summary>The different texts in this chunk's part of a column; a blank is the empty text.</summary>
    public ReadOnlySpan<string> Texts(int column) => columns[column].Texts;

    internal TableChunk With(int column, ChunkColumn values) => new(RowCount, [.. columns[..column], values, .. columns[(column + 1)..]]);
}

/// <summary>Either numbers, or texts and a code for each row.</summary>
internal sealed record ChunkColumn(double[]? Numbers, ushort[] Codes, string[] Texts)
{
    private const int Doubles = -1;
    private const int Integers = -2;

    public static ChunkColumn Of(double[] numbers) => new(numbers, [], []);

    public static ChunkColumn Blank(Column column, int rows) =>
        column.IsNumeric ? Of([.. Enumerable.Repeat(double.NaN, rows)]) : new(null, new ushort[rows], [""]);

    public static ChunkColumn Read(BinaryReader reader, int rows)
    {
        var form = reader.ReadInt32();
        if (form < 0)
        {
            return Of(form == Doubles ? ReadArray<double>(reader, rows) : Array.ConvertAll(ReadArray<int>(reader, rows), number => (double)number));
        }
        var texts = new string[form];
        for (var i = 0; i < texts.Length; i++)
        {
            texts[i] = reader.ReadString();
        }
        return new(null, ReadArray<ushort>(reader, rows), texts);
    }

    public void Write(BinaryWriter writer)
    {
        if (Numbers is null)
        {
            writer.Write(Texts.Length);
            Array.ForEach(Texts, writer.Write);
            writer.Write(MemoryMarshal.AsBytes(Codes.AsSpan()));
        }
        else if (Array.TrueForAll(Numbers, number => number == (int)number))
        {
            writer.Write(Integers);
            writer.Write(MemoryMarshal.AsBytes(Array.ConvertAll(Numbers, number => (int)number).AsSpan()));
        }
        else
        {
            writer.Write(Doubles);
            writer.Write(MemoryMarshal.AsBytes(Numbers.AsSpan()));
        }
    }

    private static T[] ReadArray<T>(BinaryReader reader, int rows) where T : struct
    {
        var values = new T[rows];
        reader.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
        return values;
    }
}
