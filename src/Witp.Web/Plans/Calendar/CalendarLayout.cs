using System.Globalization;
using Witp.Solver;

namespace Witp.Web.Plans.Calendar;

/// <summary>How much a calendar's cells have room to say.</summary>
internal enum Density
{
    /// <summary>One row of cells, with every figure in a table under it.</summary>
    Single,
    Roomy,
    Compact,

    /// <summary>Color alone.</summary>
    Tiny,
}

/// <summary>A row of the calendar; a null period is a blank cell.</summary>
internal sealed record CalendarRow(string Label, IReadOnlyList<int?> Periods);

/// <summary>Sets periods out as a wall calendar would: days under their weekdays, weeks in their months, others in even rows.</summary>
internal sealed record CalendarLayout(Density Density, IReadOnlyList<string> Headings, IReadOnlyList<CalendarRow> Rows)
{
    private const int MostInOneRow = 7;
    private const int MostRoomyRows = 4;
    private const int MostCompactRows = 15;
    private static readonly string[] Weekdays = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];

    public int Columns => Rows.Max(row => row.Periods.Count);

    public static CalendarLayout Of(ScenarioSettings settings)
    {
        var periods = Enumerable.Range(0, settings.Periods).Select(period => (int?)period).ToList();
        var start = settings.StartDate;
        var firstWeekday = start is { } date && settings.PeriodDays == 1 ? ((int)date.DayOfWeek + 6) % 7 : (int?)null;
        string Month(int? period, string pattern) => settings.DateOf(period!.Value)?.ToString(pattern, CultureInfo.InvariantCulture) ?? "";

        if (periods.Count <= MostInOneRow)
        {
            return new(Density.Single, firstWeekday is null ? [] : [.. periods.Select(period => Weekdays[(firstWeekday.Value + period!.Value) % 7])], [new("", periods)]);
        }
        if (firstWeekday is { } blanks)
        {
            var weeks = Enumerable.Repeat<int?>(null, blanks).Concat(periods).Chunk(7).ToList();
            if (weeks.Count <= MostCompactRows)
            {
                var months = weeks.Select(week => Month(week[^1], "MMM")).ToList();
                var rows = weeks.Select((week, index) => new CalendarRow(index > 0 && months[index] == months[index - 1] ? "" : months[index], week));
                return new(Density.Compact, Weekdays, [.. rows]);
            }
        }
        if (start is not null && settings.PeriodDays is 1 or 7)
        {
            var months = periods.GroupBy(period => Month(period, "MMM ’yy")).ToList();
            var perMonth = settings.PeriodDays == 1 ? 31 : 5;
            if (perMonth == 31 || months.Count <= MostCompactRows)
            {
                // A day's or week's column follows its place in the month.
                var rows = months.Select(month => new CalendarRow(month.Key,
                    [.. Enumerable.Repeat<int?>(null, (settings.DateOf(month.First()!.Value)!.Value.Day - 1) / settings.PeriodDays), .. month]));
                return new(perMonth == 31 ? Density.Tiny : DensityOf(months.Count), [], [.. rows]);
            }
        }
        var width = periods.Count <= 5 * MostRoomyRows ? 5 : periods.Count <= 7 * MostCompactRows ? 7 : 26;
        var even = periods.Chunk(width).Select(row => new CalendarRow(width > 7 ? new PeriodNames(settings).Short(row[0]!.Value) : "", row)).ToList();
        return new(width == 5 ? Density.Roomy : width == 7 ? Density.Compact : Density.Tiny, [], even);
    }

    private static Density DensityOf(int rows) => rows <= MostRoomyRows ? Density.Roomy : Density.Compact;
}
