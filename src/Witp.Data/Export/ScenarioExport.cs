using Witp.Data.Files;
using Witp.Data.Tables;

namespace Witp.Data.Export;

/// <summary>Writes a scenario in the clean form. Optional tables and columns that are empty are left out.</summary>
public static class ScenarioExport
{
    /// <summary>Writes a zip, a workbook or a folder, by the path's extension.</summary>
    public static async Task SaveAsync(ScenarioTables tables, string path, CsvForm form = CsvForm.Clean, CancellationToken cancel = default)
    {
        var extension = Path.GetExtension(path).ToLowerInvariant();
        if (extension is ".csv" or ".tsv" or ".xls" or ".xlsm" or ".ods" && !Directory.Exists(path))
        {
            throw RefusalException.Invalid($"{path}: a scenario is written as a folder, a .zip or an .xlsx.");
        }
        if (extension is not (".zip" or ".xlsx"))
        {
            CsvOutput.ToFolder(path, sink => WriteCsv(tables, sink, form, cancel));

            // A table left from an earlier scenario would be read as part of this one.
            foreach (var table in tables.All.Where(table => !IsWritten(table)))
            {
                File.Delete(Path.Combine(path, $"{table.Schema}.csv"));
            }
            return;
        }
        using var file = new PendingFile(path);
        if (extension == ".zip")
        {
            WriteZip(tables, file.Stream, form, cancel);
        }
        else
        {
            await WriteWorkbookAsync(tables, file.Stream, cancel);
        }
        file.Commit();
    }

    public static void WriteZip(ScenarioTables tables, Stream stream, CsvForm form, CancellationToken cancel = default) =>
        CsvOutput.ToZip(stream, sink => WriteCsv(tables, sink, form, cancel));

    public static void WriteTable(Table table, Stream stream, CsvForm form, CancellationToken cancel = default) =>
        CsvOutput.Write((_, write) => write(stream), OutputOf(table, allColumns: table.RowCount == 0), form, cancel);

    public static Task WriteWorkbookAsync(ScenarioTables tables, Stream stream, CancellationToken cancel = default) =>
        WorkbookOutput.WriteAsync(stream, OutputOf(tables), cancel);

    internal static IEnumerable<OutputTable> OutputOf(ScenarioTables tables) => tables.All.Where(IsWritten).Select(table => table.Schema == Schema.Settings
        ? OutputOf(table, allColumns: true) with { Rows = table.Rows().Select(row => new[] { row[0], tables.Setting(row[0].ToString()) }) }
        : OutputOf(table, allColumns: false));

    internal static OutputTable OutputOf(Table table, bool allColumns)
    {
        var schema = table.Schema;
        int[] kept = [.. Enumerable.Range(0, schema.Columns.Length).Where(i => allColumns || i < schema.KeyCount || schema.Columns[i].IsRequired || table.Rows().Any(row => !row[i].IsBlank))];
        return new OutputTable(schema.Name, [.. kept.Select(i => ColumnOf(schema.Columns[i], schema))], RowsOf(table, kept));
    }

    private static OutputColumn ColumnOf(Column column, TableSchema schema) => schema == Schema.Settings
        ? new(column.Name, column.IsRequired ? CellFormat.Text : CellFormat.Plain, column.IsRequired ? 32 : 20)
        : new(column.Name, column.IsNumeric ? CellFormat.Plain : CellFormat.Text, column.Kind == ColumnKind.Text ? 30 : 14);

    private static bool IsWritten(Table table) => table.Schema.IsRequired || table.RowCount > 0;

    private static void WriteCsv(ScenarioTables tables, FileSink sink, CsvForm form, CancellationToken cancel)
    {
        foreach (var table in OutputOf(tables))
        {
            CsvOutput.Write(sink, table, form, cancel);
        }
    }

    private static IEnumerable<Cell[]> RowsOf(Table table, int[] columns)
    {
        var cells = new Cell[columns.Length];
        foreach (var chunk in table.Chunks)
        {
            for (var row = 0; row < chunk.RowCount; row++)
            {
                for (var i = 0; i < cells.Length; i++)
                {
                    cells[i] = chunk[row, columns[i]];
                }
                yield return cells;
            }
        }
    }
}
