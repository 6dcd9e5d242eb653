using Witp.Data.Files;
using Witp.Data.Tables;

namespace Witp.Data.Import;

/// <summary>Tells data from what else people put in a table: empty rows, totals, remarks and repeated headings.</summary>
internal sealed class ExtraRows(SheetLayout layout)
{
    private static readonly string[] TotalWords = ["total", "totals", "subtotal", "grandtotal", "sum", "summe", "gesamt", "totaal", "totale"];

    // By column of the table: of all rows so far, and of those since the last total.
    private readonly double[] sums = new double[layout.Table!.Columns.Length];
    private readonly double[] sumsAtLastTotal = new double[layout.Table!.Columns.Length];
    private readonly List<string> totals = [];
    private readonly List<string> remarks = [];

    /// <summary>Records a number in a row of data.</summary>
    public void Count(int column, double number) => sums[column] += number > double.NegativeInfinity ? number : 0;

    public static bool MayBeTotal(ReadOnlySpan<char> text) => text.Length is >= 3 and <= 14 && (text[0] | 0x20) is 't' or 's' or 'g' && char.IsLetter(text[1]) && TotalWords.Contains(Headings.Plain(text.ToString()));

    /// <summary>For a row that cannot be read as data.</summary>
    public bool IsExtra(RowReader row, double[] numbers)
    {
        var filled = Filled(row);
        if (filled.Count == 0 || RepeatsHeadings(row))
        {
            return true;
        }
        var lacksKey = layout.Sources.Take(layout.Table!.KeyCount).Any(source => source >= 0 && row[source].IsEmpty);
        var words = filled[0].Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var hasNoKey = layout.Sources.Take(layout.Table.KeyCount).All(source => source < 0 || row[source].IsEmpty);

        // A total leaves a code or its period open; a row that has them all is data, such as that of a firm called Total.
        var isPlaced = !lacksKey && layout.Table.IndexOf("period") is >= 0 and var period && layout.Sources[period] >= 0 && !double.IsNaN(numbers[period]);
        if ((!isPlaced && filled.Exists(cell => MayBeTotal(cell))) || (lacksKey && (MayBeTotal(words[0]) || MayBeTotal(words[^1]))) || (hasNoKey && AddsUp(numbers)))
        {
            return SkipTotal(row);
        }
        var holdsUnits = row.Row == layout.HeaderRow + 1 && !filled.Exists(cell => NumberText.Parse(cell) is not null)
            && layout.Sources.Take(layout.Table.KeyCount).All(source => source < 0 || row[source] is "" or "-" or ['(' or '[', .., ')' or ']']);
        if (holdsUnits || (filled is [var only] && (words.Length >= 3 || only is ['#', ' ', ..] or ['`', ..] or [.., ':'])))
        {
            remarks.Add($"{row.Row}");
            return true;
        }
        return false;
    }

    /// <summary>For a sound row whose code is a word for a total: there are firms called Total, so all its figures must add up too.</summary>
    public bool IsTotal(RowReader row, double[] numbers) => AddsUp(numbers) && Figures(numbers).All(i => AddsUp(numbers, i)) && SkipTotal(row);

    public bool RepeatsHeadings(RowReader row) => layout.HeaderRow > 0 && Filled(row).SequenceEqual(layout.Sheet.Sample[layout.HeaderRow - 1].Where(cell => cell.Length > 0));

    public void Tell(ImportJob job)
    {
        foreach (var (rows, what) in new[] { (totals, "total"), (remarks, "remark") })
        {
            if (rows.Count > 0)
            {
                job.Note($"{layout.Sheet.Label}: left out {(rows.Count == 1 ? $"a {what} in row" : $"{what}s in rows")} {LayoutChecks.List(rows)}.");
            }
        }
    }

    private bool SkipTotal(RowReader row)
    {
        totals.Add($"{row.Row}");
        sums.CopyTo(sumsAtLastTotal, 0);
        return true;
    }

    private static List<string> Filled(RowReader row) => [.. Enumerable.Range(0, row.Count).Select(i => row[i].ToString()).Where(cell => cell.Length > 0)];

    private IEnumerable<int> Figures(double[] numbers) =>
        Enumerable.Range(0, sums.Length).Where(i => layout.Table!.Columns[i].Kind is ColumnKind.Number or ColumnKind.Whole && numbers[i] > 0);

    private bool AddsUp(double[] numbers) => Figures(numbers).Any(i => AddsUp(numbers, i));

    private bool AddsUp(double[] numbers, int column)
    {
        bool Near(double sum) => Math.Abs(numbers[column] - sum) <= 0.002 * sum;
        return Near(sums[column]) || Near(sums[column] - sumsAtLastTotal[column]);
    }
}
