using System.Drawing;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;
using Cell = Witp.Data.Tables.Cell;

namespace Witp.Data.Export;

/// <summary>Streams tables into an xlsx file. Every text is a text cell, so none can run as a formula.</summary>
internal sealed class WorkbookOutput(Spreadsheet workbook, CancellationToken cancel)
{
    /// <summary>What a sheet takes below its headings.</summary>
    public const int MostRowsInSheet = 1_048_575;

    private static readonly int DayOfSerialZero = new DateOnly(1899, 12, 30).DayNumber;

    public static async Task WriteAsync(Stream stream, IEnumerable<OutputTable> tables, CancellationToken cancel, int rowsInSheet = MostRowsInSheet)
    {
        var options = new SpreadCheetahOptions { CompressionLevel = SpreadCheetahCompressionLevel.Fastest, DocumentProperties = null };
        await using var workbook = await Spreadsheet.CreateNewAsync(stream, options, cancel);
        foreach (var table in tables)
        {
            await new WorkbookOutput(workbook, cancel).WriteAsync(table, rowsInSheet);
        }
        await workbook.FinishAsync(cancel);
    }

    private static Style StyleOf(CellFormat format) => new()
    {
        Format = format switch
        {
            CellFormat.Text => NumberFormat.Standard(StandardNumberFormat.Text),
            CellFormat.Whole => NumberFormat.Custom("#,##0"),
            CellFormat.Decimal => NumberFormat.Custom("#,##0.00"),
            CellFormat.Percent => NumberFormat.Custom("0.0%"),
            CellFormat.Date => NumberFormat.Custom("yyyy-mm-dd"),
            _ => null,
        },
    };

    private static StyledCell CellOf(Cell cell, CellFormat format, StyleId style) => cell.Number is { } number
        ? new StyledCell(format == CellFormat.Date ? number - DayOfSerialZero : number, style)

        // Readers take _x0041_ for an escaped letter unless its underscore is escaped too.
        : new StyledCell(cell.Text?.Replace("_x", "_x005F_x", StringComparison.Ordinal), style);

    private async Task WriteAsync(OutputTable table, int rowsInSheet)
    {
        StyleId[] styles = [.. table.Columns.Select(column => workbook.AddStyle(StyleOf(column.Format)))];
        var cells = new StyledCell[styles.Length];
        var written = 0;
        await StartSheetAsync(table, table.Name);
        foreach (var row in table.Rows)
        {
            cancel.ThrowIfCancellationRequested();
            if (written > 0 && written % rowsInSheet == 0)
            {
                await StartSheetAsync(table, FormattableString.Invariant($"{table.Name} part {written / rowsInSheet + 1}"));
            }
            for (var i = 0; i < cells.Length; i++)
            {
                cells[i] = CellOf(row[i], table.Columns[i].Format, styles[i]);
            }
            await workbook.AddRowAsync(cells, cancel);
            written++;
        }
    }

    private async Task StartSheetAsync(OutputTable table, string name)
    {
        var columns = table.Columns;
        var options = new WorksheetOptions
        {
            FrozenRows = 1,
            ShowGridlines = table.IsList,
            AutoFilter = table.IsList ? new AutoFilterOptions($"A1:{SpreadsheetUtility.GetColumnName(columns.Count)}1") : null,
        };
        foreach (var (i, column) in columns.Index())
        {
            options.Column(i + 1).Width = Math.Max(column.Width, column.Heading.Length + 2) + 2;
            options.Column(i + 1).DefaultStyle = StyleOf(column.Format);
        }
        await workbook.StartWorksheetAsync(name, options, cancel);
        await workbook.AddRowAsync(columns.Select(column => CellOf(column.Heading, CellFormat.Text, HeadingStyle(column, table.IsList))).ToArray(), cancel);
        foreach (var (i, column) in columns.Index().Where(column => column.Item.Note is not null))
        {
            workbook.AddNote($"{SpreadsheetUtility.GetColumnName(i + 1)}1", column.Note!);
        }
    }

    // A filter's button covers the right end of its heading.
    private StyleId HeadingStyle(OutputColumn column, bool hasFilter) => workbook.AddStyle(new Style
    {
        Font = { Bold = true, Color = Color.White },
        Fill = { Color = Color.FromArgb(0x1F, 0x3A, 0x5F) },
        Alignment = { Horizontal = column.Format == CellFormat.Text ? HorizontalAlignment.Left : HorizontalAlignment.Right, Indent = hasFilter && column.Format != CellFormat.Text ? 2 : 0 },
    });
}
