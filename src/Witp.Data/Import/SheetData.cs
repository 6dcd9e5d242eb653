using Witp.Data.Tables;

namespace Witp.Data.Import;

/// <summary>The rows read from one sheet, and the place in the sheet of each.</summary>
internal sealed class SheetData(SheetLayout layout, Table table, RowOrigins origins)
{
    public SheetLayout Layout => layout;

    /// <summary>Later steps may change its cells, but not its rows.</summary>
    public Table Table { get; set; } = table;

    public bool HasFractions { get; init; }

    /// <summary>The first row with a negative quantity.</summary>
    public int? FirstReturn { get; init; }

    /// <summary>The range of the periods that are given as numbers, and of those that are given as dates.</summary>
    public PeriodRange Numbers { get; init; } = new();
    public PeriodRange Days { get; init; } = new();

    public void Report(ImportJob job, int row, int column, string? value, string message, Remedy? remedy = null)
    {
        var (line, offset) = origins.Find(row);
        var across = layout.PeriodColumns;
        job.Report(layout.Sheet, line, across.Count > 0 && column >= 2 ? layout.Headings[across[offset]] : column < 0 ? null : layout.HeadingOf(column), value, message, remedy);
    }
}

/// <summary>The lowest and highest of some period numbers or day numbers.</summary>
internal sealed class PeriodRange
{
    /// <summary>Until the calendar is known, a period column holds dates as day numbers, which are all above this.</summary>
    public const int FirstDay = 600_000;

    private int weekdays;

    public int Lowest { get; private set; } = int.MaxValue;
    public int Highest { get; private set; } = int.MinValue;
    public bool IsEmpty => Lowest > Highest;
    public bool AllOnOneWeekday => int.IsPow2(weekdays);

    public static PeriodRange Of(IEnumerable<PeriodRange> parts)
    {
        var all = new PeriodRange();
        foreach (var part in parts)
        {
            (all.Lowest, all.Highest, all.weekdays) = (Math.Min(all.Lowest, part.Lowest), Math.Max(all.Highest, part.Highest), all.weekdays | part.weekdays);
        }
        return all;
    }

    public void Add(int value) => (Lowest, Highest, weekdays) = (Math.Min(Lowest, value), Math.Max(Highest, value), weekdays | 1 << value % 7);
}

/// <summary>Where a table's rows came from, kept as runs: of sheet rows, or of the period columns in one sheet row.</summary>
internal sealed class RowOrigins(bool runsAcross)
{
    private readonly List<int> firstRows = [];
    private readonly List<(int Line, int Offset)> starts = [];
    private (int Line, int Offset) expected;

    public void Add(int row, int line, int offset = 0)
    {
        if (line != expected.Line || offset != expected.Offset)
        {
            firstRows.Add(row);
            starts.Add((line, offset));
        }
        expected = runsAcross ? (line, offset + 1) : (line + 1, 0);
    }

    public (int Line, int Offset) Find(int row)
    {
        var found = firstRows.BinarySearch(row);
        var run = found >= 0 ? found : ~found - 1;
        var (line, offset) = starts[run];
        return runsAcross ? (line, offset + row - firstRows[run]) : (line + row - firstRows[run], 0);
    }
}
