using Witp.Data.Tables;
using Witp.Solver;

namespace Witp.Data.Editing;

/// <summary>A scenario's periods, counted from 1, as far as its settings give them: they need not be valid yet.</summary>
/// <param name="Periods">How many there are.</param>
/// <param name="Start">The first day of the first, where they have dates.</param>
/// <param name="Days">The length of each.</param>
public sealed record PeriodCalendar(int Periods, DateOnly? Start, int Days)
{
    public IEnumerable<int> All => Enumerable.Range(1, Periods);

    public static PeriodCalendar Of(ScenarioTables tables) => new(
        (int)Math.Clamp(tables.Setting("periods").Number ?? 1, 1, Scenario.MaxPeriods),
        Column.DateIn(tables.Setting("start_date")) is { Year: >= 1900 and <= 3000 } start ? start : null,
        (int)Math.Clamp(tables.Setting("period_days").Number ?? 1, 1, 366));

    public DateOnly? FirstDayOf(int period) => period >= 1 && period <= Periods ? Start?.AddDays((period - 1) * Days) : null;

    /// <summary>The period that a day falls in, or null.</summary>
    public int? PeriodOn(DateOnly day) =>
        day.DayNumber - Start?.DayNumber is >= 0 and var passed && passed / Days < Periods ? passed / Days + 1 : null;

    /// <summary>The one-day periods that fall on some days of the week. Without dates, the first is <paramref name="firstDay"/>.</summary>
    public IEnumerable<int> FallingOn(IReadOnlySet<DayOfWeek> days, DayOfWeek firstDay) =>
        All.Where(period => days.Contains((DayOfWeek)(((int)(Start?.DayOfWeek ?? firstDay) + period - 1) % 7)));
}
