using System.Globalization;
using Witp.Data;
using Witp.Data.Editing;
using Witp.Data.Tables;
using Witp.Web.Shell;

namespace Witp.Web.Scenarios;

/// <summary>Reads the cells of one entry and gathers what is wrong with them, so that it is taken whole or not at all.</summary>
internal sealed class EntryReader(SheetEntry entry, CultureInfo culture, PeriodCalendar calendar)
{
    private const int MostListed = 8;

    private readonly List<string> listed = [];
    private int faults;

    /// <summary>Reads a cell as <see cref="Column.Parse"/> does; a period may also be given as one of its dates.</summary>
    public static string? Parse(Column column, string? text, CultureInfo culture, PeriodCalendar? calendar, out Cell cell)
    {
        if (column.Kind != ColumnKind.Period || calendar?.Start is null || DateText.Parse(text) is not { } date)
        {
            return column.Parse(text, culture, out cell);
        }
        cell = calendar.PeriodOn(date.With(DateText.OrderOf(culture)));
        return cell.IsBlank ? "must be a date within the scenario's periods." : null;
    }

    /// <summary>Whether a pasted text is a column's heading.</summary>
    public static bool Names(string text, Column column) =>
        text.Equals(column.Name, StringComparison.OrdinalIgnoreCase) || text.Equals(column.Label, StringComparison.OrdinalIgnoreCase);

    public Cell Read(int line, Column column, string text, string? place = null)
    {
        if (Parse(column, text, culture, calendar, out var cell) is not { } fault)
        {
            return cell;
        }
        Report(line, $"{place ?? column.Label} {fault.TrimEnd('.')}{(text.Length is 0 or > 40 ? "" : $", not “{text}”")}.");
        return Cell.Blank;
    }

    public void Report(int line, string message)
    {
        if (++faults <= MostListed)
        {
            listed.Add(entry.IsPaste ? $"Line {Format.Number(line + 1)}: {message}" : message);
        }
    }

    /// <exception cref="RefusalException">Something was wrong.</exception>
    public void Finish()
    {
        if (faults > 0)
        {
            throw RefusalException.Invalid(string.Join('\n', !entry.IsPaste ? listed.Distinct()
                : ["Nothing was pasted.", .. listed, .. faults > MostListed ? [$"And {Format.Number(faults - MostListed)} more."] : Array.Empty<string>()]));
        }
    }
}
