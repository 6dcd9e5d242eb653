using System.Globalization;
using ExcelDataReader;
using Witp.Data.Tables;

namespace Witp.Data.Files;

internal sealed class WorkbookRowReader(Workbook workbook, IExcelDataReader excel, int sheet) : RowReader
{
    private readonly object?[] values = new object?[excel.FieldCount];

    // A cell merged downwards holds its value for every row that it covers.
    private readonly Dictionary<(int Row, int Column), int> merged = (excel.MergeCells ?? [])
        .Where(range => range.ToRow > range.FromRow).DistinctBy(range => (range.FromRow, range.FromColumn))
        .ToDictionary(range => (range.FromRow + 1, range.FromColumn), range => range.ToRow + 1);
    private readonly int[] heldUntil = new int[excel.FieldCount];
    private readonly string?[] heldFormats = new string?[excel.FieldCount];

    public IExcelDataReader Excel => excel;

    public override ReadOnlySpan<char> this[int column] => (column < Count ? values[column] : null) switch
    {
        null => [],
        string text => text.AsSpan().Trim(),
        DateTime date => date.ToString(Column.DateFormat, CultureInfo.InvariantCulture),
        double or int => Shown(NumberAt(column)!.Value, FormatAt(column)),
        var other => Convert.ToString(other, CultureInfo.InvariantCulture),
    };

    public override bool Read()
    {
        if (!workbook.Guard(excel.Read))
        {
            return false;
        }
        (Row, Count) = (Row + 1, 0);
        for (var i = 0; i < values.Length; i++)
        {
            if (heldUntil[i] < Row)
            {
                values[i] = excel.GetValue(i) ?? (excel.GetCellError(i) is { } error ? ErrorText(error) : null);
                heldUntil[i] = merged.GetValueOrDefault((Row, i));
                heldFormats[i] = heldUntil[i] > Row ? excel.GetNumberFormatString(i, CultureInfo.InvariantCulture) : null;
            }
            Count = values[i] is null ? Count : i + 1;
        }
        return true;
    }

    public override double? NumberAt(int column) => (column < Count ? values[column] : null) switch { double number => number, int whole => whole, _ => null };

    public override bool IsPercent(int column) =>
        NumberAt(column) is null ? base.IsPercent(column) : FormatAt(column)?.Contains('%', StringComparison.Ordinal) == true;

    public override void Dispose() => workbook.Return(excel, sheet);

    private string? FormatAt(int column) => heldFormats[column] ?? excel.GetNumberFormatString(column, CultureInfo.InvariantCulture);

    private static string ErrorText(CellError error) => error switch { CellError.NA => "#N/A", CellError.DIV0 => "#DIV/0!", _ => $"#{error}!" };

    // A code such as 00123 is often the number 123 with the format 00000.
    private static string Shown(double number, string? format) =>
        number.ToString(number != Math.Floor(number) ? null : format is { Length: > 1 } && !format.AsSpan().ContainsAnyExcept('0') ? format : "F0", CultureInfo.InvariantCulture);
}
