using System.Globalization;
using Witp.Data.Files;
using Witp.Data.Tables;

namespace Witp.Data.Import;

/// <summary>Reads one column of a sheet as one column of a table. Each call returns why the cell is wrong, or null.</summary>
internal sealed class CellReader
{
    private readonly Column column;
    private readonly Conventions conventions;
    private readonly TextPool? pool;
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> codes;
    private readonly bool isInPercent;
    private readonly bool isInTextFile;
    private readonly double leastPlain;
    private string lastText = "";
    private int lastCode;

    public CellReader(Column column, SheetLayout layout, int source, Conventions conventions, TextPool? pool)
    {
        (this.column, Source, this.conventions, this.pool) = (column, source, conventions, pool);
        codes = new Dictionary<string, int>().GetAlternateLookup<ReadOnlySpan<char>>();
        isInPercent = column.Unit == "share" && layout.Headings[source].Contains('%', StringComparison.Ordinal);
        isInTextFile = layout.Sheet.Separator is not null;
        leastPlain = column.Kind == ColumnKind.Whole ? column.Least : double.PositiveInfinity;
        TakesAnyAmount = layout.Table == Schema.Demand && column.Kind == ColumnKind.Whole;
    }

    public int Source { get; }

    /// <summary>Demand may be fractional or negative at first; later steps round it and deal with returns.</summary>
    public bool TakesAnyAmount { get; }

    /// <summary>Reads a text, as its code in the pool.</summary>
    public string? ReadText(RowReader row, out int code)
    {
        var raw = row[Source];
        code = lastCode;
        if (raw.IsEmpty)
        {
            code = 0;
            return column.Check(Cell.Blank);
        }
        if (raw.SequenceEqual(lastText))
        {
            return null;
        }
        if (!codes.TryGetValue(raw, out var known, out code))
        {
            if (Text(raw, out var text) is { } fault)
            {
                return fault;
            }
            codes.Dictionary.Add(known = raw.ToString(), code = pool!.Add(text));
        }
        (lastText, lastCode) = (known, code);
        return null;
    }

    /// <summary>Reads a number; a blank is NaN, and a date in a period column is its day number.</summary>
    public string? ReadNumber(RowReader row, out double number)
    {
        var typed = row.NumberAt(Source);
        var text = typed is null ? row[Source] : [];
        if (NumberText.TryParseDigits(text, out var whole) && whole <= column.Most && (whole >= leastPlain || column.Kind == ColumnKind.Period))
        {
            number = whole;
            return null;
        }
        number = double.NaN;
        if (typed is null && text.IsEmpty)
        {
            return column.Check(Cell.Blank);
        }
        var fault = column.Kind == ColumnKind.Period ? Period(typed, text, row.Row, out var value) : Amount(typed, text, row, out value);
        number = fault is null ? value : double.NaN;
        return fault;
    }

    /// <summary>Reads a cell of any kind, without the speed of the other two.</summary>
    public string? ReadCell(RowReader row, out Cell cell)
    {
        string? fault;
        if (column.IsNumeric)
        {
            fault = ReadNumber(row, out var number);
            cell = number;
            return fault;
        }
        var day = column.Kind == ColumnKind.Date ? Day(row.NumberAt(Source), row[Source], row.Row) : null;
        fault = Text(day?.ToString(Column.DateFormat, CultureInfo.InvariantCulture) ?? row[Source], out var text);
        cell = fault is null ? text : Cell.Blank;
        return fault;
    }

    public string? Period(double? typed, ReadOnlySpan<char> text, int row, out double period)
    {
        period = Day(typed, text, row)?.DayNumber ?? typed ?? (NumberText.Parse(text) is { IsAmbiguous: false } number ? number.WithPoint : PeriodHeadings.Parse(text)?.Number ?? double.NaN);
        return period >= 0 && period == Math.Floor(period) && (period < PeriodRange.FirstDay || Day(typed, text, row) is not null) ? null : "must be a period number or a date.";
    }

    private DateOnly? Day(double? typed, ReadOnlySpan<char> text, int row)
    {
        if (DateText.Parse(typed is { } value ? value.ToString(CultureInfo.InvariantCulture) : text) is { } date)
        {
            return conventions.Settle(date, Source, row, text);
        }
        return (typed ?? (NumberText.Parse(text) is { IsAmbiguous: false } number ? number.WithPoint : null)) is { } serial ? DateText.FromSerial(serial) : null;
    }

    private string? Amount(double? typed, ReadOnlySpan<char> text, RowReader row, out double number)
    {
        // Accounting formats show 0 as a dash.
        number = typed ?? (text is "-" or "–" or "—" && column.BlankMeans.Length == 0 ? 0
            : NumberText.Parse(FormulaGuard.Unprotect(text)) is { } reading ? conventions.Settle(reading, column, Source, row.Row, text)
            : double.NaN);
        if (!double.IsFinite(number) || (column.Kind == ColumnKind.Whole && text.Contains('%')))
        {
            return "must be a number.";
        }
        if (isInPercent && !row.IsPercent(Source) && Math.Abs(number) <= 100)
        {
            number = (double)((decimal)number / 100);
        }

        // A formula's 11.999999999999998 is 12.
        if (column.Kind == ColumnKind.Whole && Math.Abs(number - Math.Round(number)) < 1e-9)
        {
            number = Math.Round(number);
        }
        return column.Check(TakesAnyAmount ? Math.Ceiling(Math.Abs(number)) : number);
    }

    private string? Text(ReadOnlySpan<char> raw, out string text)
    {
        text = (isInTextFile ? FormulaGuard.Unprotect(raw) : raw).Trim().ToString();
        text = column.Kind switch
        {
            ColumnKind.Choice => Headings.Plain(text) is var plain && column.Choices.Contains(plain) ? plain : text,
            ColumnKind.Id => conventions.Settle(text),
            ColumnKind.Text => text.ReplaceLineEndings(" ").Replace('\t', ' '),
            _ => text,
        };
        return text.Contains('\uFFFD', StringComparison.Ordinal) ? "has a letter that is not in the file's encoding. Save the file again as UTF-8."
            : column.Kind == ColumnKind.Id && text is "#N/A" or "#REF!" or "#VALUE!" or "#NAME?" or "#NAME!" or "#DIV/0!" ? "is a spreadsheet's error, not a code."
            : column.Check(text);
    }
}
