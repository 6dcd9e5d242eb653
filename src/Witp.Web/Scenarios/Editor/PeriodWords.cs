using System.Globalization;
using Witp.Data.Editing;
using Witp.Web.Shell;

namespace Witp.Web.Scenarios;

/// <summary>A draft's periods, counted from 1, with the numbers that its tables use and the weeks that planners talk in.</summary>
internal static class PeriodWords
{
    /// <summary>14 Nov, or P3.</summary>
    public static string Short(this PeriodCalendar calendar, int period) => calendar.FirstDayOf(period)?.ToString("d MMM", CultureInfo.InvariantCulture) ?? $"P{period}";

    /// <summary>Mon, or week 46; null without dates.</summary>
    public static string? Note(this PeriodCalendar calendar, int period) => calendar.FirstDayOf(period) is not { } day ? null : calendar.Days switch
    {
        1 => day.ToString("ddd", CultureInfo.InvariantCulture),

        // By its middle, so that a week from Sunday has the number of the Monday that follows.
        7 => $"week {ISOWeek.GetWeekOfYear(day.AddDays(3))}",
        _ => $"period {period}",
    };

    /// <summary>Week 46, 14 Nov 2022 (period 3).</summary>
    public static string Long(this PeriodCalendar calendar, int period) => calendar.FirstDayOf(period) is not { } day ? $"Period {period}"
        : $"{CellWords.Capitalized(calendar.Note(period)!)}, {Format.Date(day)}" + (calendar.Days is 1 or 7 ? $" (period {period})" : "");
}
