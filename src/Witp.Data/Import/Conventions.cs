using Witp.Data.Tables;
using static System.FormattableString;

namespace Witp.Data.Import;

/// <summary>
/// Settles how one sheet's 1,250 and 03/04/2025 are meant: by the mapping, else by what other values prove, else by
/// asking. The sheet is searched only when such a value turns up.
/// </summary>
internal sealed class Conventions(ImportJob job, SheetLayout layout)
{
    private const int OneWay = 1;
    private const int OtherWay = 2;

    // For each column of the sheet, the marks and the orders that its values prove, as bits.
    private (int[] Marks, int[] Orders)? evidence;
    private int? marksElsewhere;
    private int? ordersElsewhere;
    private bool askedMark;
    private bool toldMark;
    private bool askedOrder;

    public string Settle(string code) => job.Spellings.Of(code);

    public double Settle(NumberReading number, Column column, int source, int row, ReadOnlySpan<char> text)
    {
        if (!number.IsAmbiguous || job.Mapping.DecimalMark is not null)
        {
            return number.With(job.Mapping.DecimalMark ?? DecimalMark.Point);
        }
        var shown = Narrowest(Evidence().Marks, source);

        // Commas between the fields go with a decimal point: 1.250 is the clean form, and "1,250" units are thousands.
        if (shown == 0 && layout.Sheet.Separator == ',' && (text.Contains('.') || column.Kind == ColumnKind.Whole || text.ContainsAny('$', '£')))
        {
            shown = OneWay;
        }
        shown = shown != 0 ? shown : marksElsewhere ??= Elsewhere(MarkIn);
        if (shown is not (OneWay or OtherWay) && !askedMark)
        {
            askedMark = true;
            job.Report(layout.Sheet, row, layout.Headings[source], text.ToString(), Invariant($"could be {number.WithPoint} or {number.WithComma}, by whether decimals follow a point or a comma."), Remedy.DecimalMark);
        }

        // While the question is open, the larger reading raises the fewest further problems.
        var value = shown switch { OneWay => number.WithPoint, OtherWay => number.WithComma, _ => Math.MaxMagnitude(number.WithPoint, number.WithComma) };
        if (!askedMark && !toldMark && (shown == OtherWay || text.Contains(',')))
        {
            toldMark = true;
            job.Note($"{layout.Sheet.Label}: decimals follow a {(shown == OneWay ? "point" : "comma")}, so {text.ToString()} in row {row} is {value}.");
        }
        return value;
    }

    public DateOnly Settle(DateReading date, int source, int row, ReadOnlySpan<char> text)
    {
        if (!date.IsAmbiguous || job.Mapping.DateOrder is not null)
        {
            return date.With(job.Mapping.DateOrder ?? DateOrder.DayFirst);
        }
        var shown = Narrowest(Evidence().Orders, source);
        shown = shown != 0 ? shown : ordersElsewhere ??= Elsewhere(OrderIn);
        if (shown is not (OneWay or OtherWay) && !askedOrder)
        {
            askedOrder = true;
            job.Report(layout.Sheet, row, layout.Headings[source], text.ToString(), Invariant($"could be {date.DayFirst:d MMMM yyyy} or {date.MonthFirst:d MMMM yyyy}."), Remedy.DateOrder);
        }
        return date.With(shown == OtherWay ? DateOrder.MonthFirst : DateOrder.DayFirst);
    }

    private static int MarkIn(ReadOnlySpan<char> text) => text.ContainsAny('.', ',') && DateText.Parse(text) is null
        ? NumberText.Parse(text)?.Shows switch { DecimalMark.Point => OneWay, DecimalMark.Comma => OtherWay, _ => 0 }
        : 0;

    private static int OrderIn(ReadOnlySpan<char> text) => text.ContainsAny('/', '-', ' ')
        ? DateText.Parse(text)?.Shows switch { DateOrder.DayFirst => OneWay, DateOrder.MonthFirst => OtherWay, _ => 0 }
        : 0;

    // A column's own values count first; the last entry is for the whole sheet.
    private static int Narrowest(int[] shown, int source) => shown[source] != 0 ? shown[source] : shown[^1];

    private int Elsewhere(Func<ReadOnlySpan<char>, int> shownIn) => layout.Sheet.Separator is null ? 0 : job.Sheets
        .Where(sheet => sheet != layout.Sheet && sheet.Separator == layout.Sheet.Separator)
        .SelectMany(sheet => sheet.Sample).SelectMany(row => row).Aggregate(0, (shown, cell) => shown | shownIn(cell));

    // A code such as 12.5 says nothing about numbers, and no name or remark may change how the clean form reads.
    private bool TellsMark(int source)
    {
        for (var i = 0; i < layout.Sources.Count; i++)
        {
            if (layout.Sources[i] == source)
            {
                return layout.Table!.Columns[i].IsNumeric || (layout.Table == Schema.Settings && layout.Sheet.Separator != ',');
            }
        }
        return layout.Sheet.Separator != ',' || layout.PeriodColumns.Contains(source);
    }

    private (int[] Marks, int[] Orders) Evidence()
    {
        if (evidence is null)
        {
            var count = layout.Headings.Count;
            int[] marks = new int[count + 1], orders = new int[count + 1];

            var tellsMark = new bool[count];
            for (var i = 0; i < count; i++)
            {
                tellsMark[i] = TellsMark(i);
            }
            using var rows = layout.Sheet.Open();
            while (rows.Read())
            {
                job.Cancel.ThrowIfCancellationRequested();
                for (var i = 0; i < Math.Min(count, rows.Count) && rows.Row >= layout.HeaderRow; i++)
                {
                    var text = rows.NumberAt(i) is not null ? [] : rows[i];
                    marks[^1] |= marks[i] |= tellsMark[i] ? MarkIn(text) : 0;
                    orders[^1] |= orders[i] |= OrderIn(text);
                }
            }
            evidence = (marks, orders);
        }
        return evidence.Value;
    }
}
