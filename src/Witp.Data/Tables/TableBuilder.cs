namespace Witp.Data.Tables;

/// <summary>Makes a table row by row, with no allocation for a row whose texts it has seen before.</summary>
public sealed class TableBuilder
{
    private readonly TableSchema schema;
    private readonly List<TableChunk> chunks = [];
    private readonly TextPool?[] pools;
    private readonly double[][] numbers;
    private readonly int[][] texts;
    private int capacity = 16;
    private int row;

    public TableBuilder(TableSchema schema)
    {
        this.schema = schema;
        var count = schema.Columns.Length;
        (pools, numbers, texts) = (new TextPool?[count], new double[count][], new int[count][]);
        for (var i = 0; i < count; i++)
        {
            var numeric = schema.Columns[i].IsNumeric;
            (pools[i], numbers[i], texts[i]) = (numeric ? null : new TextPool(), new double[numeric ? capacity : 0], new int[numeric ? 0 : capacity]);
            numbers[i].AsSpan().Fill(double.NaN);
        }
    }

    public int RowCount { get; private set; }

    /// <summary>Adds a row; columns beyond the given cells are blank.</summary>
    /// <exception cref="ArgumentException">A numeric column is given a text.</exception>
    public void Add(params ReadOnlySpan<Cell> cells)
    {
        for (var i = 0; i < cells.Length; i++)
        {
            Set(i, cells[i]);
        }
        EndRow();
    }

    public Table Build()
    {
        Flush();
        return new Table(schema, chunks);
    }

    internal void Set(int column, Cell cell)
    {
        if (pools[column] is { } pool)
        {
            texts[column][row] = pool.Add(cell.ToString());
        }
        else
        {
            numbers[column][row] = cell.Text is null ? cell.Number ?? double.NaN : throw new ArgumentException($"{schema.Columns[column]} holds numbers.", nameof(cell));
        }
    }

    internal TextPool Pool(int column) => pools[column]!;

    /// <summary>Sets a text by its code in the column's <see cref="Pool"/>.</summary>
    internal void SetCode(int column, int code) => texts[column][row] = code;

    internal void SetNumber(int column, double number) => numbers[column][row] = number;

    internal void EndRow()
    {
        RowCount++;
        if (++row == TableChunk.MostRows)
        {
            Flush();
        }
        else if (row == capacity)
        {
            Grow();
        }
    }

    private void Grow()
    {
        capacity *= 2;
        for (var i = 0; i < pools.Length; i++)
        {
            if (pools[i] is null)
            {
                Array.Resize(ref numbers[i], capacity);
                numbers[i].AsSpan(row).Fill(double.NaN);
            }
            else
            {
                Array.Resize(ref texts[i], capacity);
            }
        }
    }

    private void Flush()
    {
        if (row == 0)
        {
            return;
        }
        var columns = new ChunkColumn[pools.Length];
        for (var i = 0; i < columns.Length; i++)
        {
            columns[i] = pools[i]?.Pack(texts[i].AsSpan(0, row)) ?? ChunkColumn.Of(numbers[i][..row]);
            numbers[i].AsSpan().Fill(double.NaN);
            texts[i].AsSpan().Clear();
        }
        chunks.Add(new TableChunk(row, columns));
        row = 0;
    }
}
