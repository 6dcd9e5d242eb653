using System.Globalization;
using Witp.Data.Tables;
using Witp.Solver;
using static System.FormattableString;

namespace Witp.Data.Import;

/// <summary>Turns the files' dates and period labels into periods from 1, and completes the scenario's calendar from them.</summary>
internal sealed class PeriodNumbering(ImportJob job, ScenarioTables tables)
{
    private const int LongestSpanInDays = 62;

    private readonly ImportMapping mapping = job.Mapping;
    private readonly List<SheetData> sheets = job.Data.FindAll(data => !data.Numbers.IsEmpty || !data.Days.IsEmpty);
    private ScenarioTables tables = tables;

    /// <summary>Whether some rows lie outside the periods and now have a blank period.</summary>
    public bool LeftRowsOut { get; private set; }

    private double? Periods => tables.Setting("periods").Number;

    /// <returns>The tables with the calendar's settings.</returns>
    public ScenarioTables Run()
    {
        if (mapping.PeriodDays is < 1 or > 366 || mapping.StartDate > mapping.EndDate || mapping.StartDate is { Year: < 1900 or > 3000 })
        {
            job.Problems.Add(new ImportProblem("A period must have from 1 to 366 days, and the first day must lie between 1900 and the last day.") { Remedy = Remedy.Calendar });
            return tables;
        }
        var given = Periods;
        var last = Math.Max(Renumber(), PlaceDates());
        if (given is null && last > 0 && job.Data.Exists(data => data.Table.Schema == Schema.Demand) && (mapping.CreateMissing || sheets.Exists(data => !data.Days.IsEmpty)))
        {
            tables = tables.WithSetting("periods", Math.Min(last, Scenario.MaxPeriods));
        }
        return tables;
    }

    // Demand sets the calendar; a list of holidays may well run beyond it.
    private PeriodRange Leading(Func<SheetData, PeriodRange> range) =>
        PeriodRange.Of(sheets.Where(data => data.Table.Schema == Schema.Demand).Select(range)) is { IsEmpty: false } demand ? demand : PeriodRange.Of(sheets.Select(range));

    private int Renumber()
    {
        var numbered = sheets.FindAll(data => !data.Numbers.IsEmpty);
        if (numbered.Count == 0)
        {
            return 0;
        }
        var range = Leading(data => data.Numbers);
        var across = numbered.Find(data => data.Layout.PeriodColumns.Count > 0)?.Layout;
        var isFree = Periods is null && mapping.CreateMissing;
        var first = mapping.FirstPeriod ?? (isFree || (across is not null && range.Lowest == 0) ? range.Lowest : 1);
        if (first != 1)
        {
            job.Note($"The files' period {first} is period 1 of the scenario.");
            numbered.ForEach(data => Change(data, period => period < PeriodRange.FirstDay ? period - first + 1 : period));
        }
        if (isFree)
        {
            var days = mapping.PeriodDays ?? (across is not null && PeriodHeadings.IsWeek(across.Headings[across.PeriodColumns[0]]) ? 7 : null);
            tables = days is not null && tables.Setting("period_days").IsBlank ? tables.WithSetting("period_days", days) : tables;
            tables = mapping.StartDate is { } start ? WithStart(start) : tables;
        }
        return range.Highest - first + 1;
    }

    private int PlaceDates()
    {
        var dated = sheets.FindAll(data => !data.Days.IsEmpty);
        if (dated.Count == 0 || job.Problems.Exists(problem => problem.Remedy == Remedy.DateOrder))
        {
            dated.ForEach(data => Change(data, _ => 1));
            return Math.Min(1, dated.Count);
        }
        var range = Leading(data => data.Days);
        var fits = mapping.OutsideDates == OutsideDates.Fit;
        var setStart = Column.DateIn(tables.Setting("start_date"));
        var lastDay = mapping.EndDate?.DayNumber ?? range.Highest;
        var span = lastDay - (mapping.StartDate?.DayNumber ?? range.Lowest);
        var days = mapping.PeriodDays ?? (int?)tables.Setting("period_days").Number ?? (setStart is null && (span > LongestSpanInDays || (span > 0 && range.AllOnOneWeekday)) ? 7 : 1);
        var start = mapping.StartDate ?? (fits && !mapping.Merge ? null : setStart) ?? FirstDay(range, days, setStart);
        var needed = Math.Max(0, lastDay - start.DayNumber) / days + 1;
        var periods = Periods is { } set && mapping.EndDate is null && (!fits || (mapping.Merge && set > needed)) ? (int)set : needed;
        if (periods > Scenario.MaxPeriods)
        {
            var message = Invariant($"The dates from {start:d MMM yyyy} to {DateOnly.FromDayNumber(lastDay):d MMM yyyy} make {periods:N0} periods, and the limit is {Scenario.MaxPeriods:N0}. Sum them into weeks, or choose fewer dates.");
            job.Problems.Add(new ImportProblem(message) { Remedy = Remedy.Calendar });
            dated.ForEach(data => Change(data, _ => 1));
            return 1;
        }
        var end = Math.Min(mapping.EndDate?.DayNumber ?? int.MaxValue, start.DayNumber + periods * days - 1);
        dated.ForEach(data => Place(data, start.DayNumber, end, days));
        job.Note($"Dates were put into {periods:N0} {(days == 1 ? "day" : days == 7 ? "week" : $"{days}-day period")}{(periods == 1 ? "" : "s")} from {start:dddd d MMMM yyyy}.");
        tables = WithStart(start).WithSetting("period_days", days);
        tables = Periods is null ? tables : tables.WithSetting("periods", periods);
        return periods;
    }

    // Weeks begin on the scenario's own weekday, else on the one that all dates share, else on Monday.
    private static DateOnly FirstDay(PeriodRange range, int days, DateOnly? setStart) =>
        DateOnly.FromDayNumber(days % 7 != 0 || range.AllOnOneWeekday ? range.Lowest : range.Lowest - (range.Lowest - (setStart?.DayNumber % 7 ?? 0)) % 7);

    private void Place(SheetData data, int start, int end, int days)
    {
        var column = data.Table.Schema.IndexOf("period");
        var outside = data.Days.Lowest < start || data.Days.Highest > end
            ? Enumerable.Range(0, data.Table.RowCount).Where(row => data.Table[row, column].Number is >= PeriodRange.FirstDay and var day && (day < start || day > end)).ToList()
            : [];
        if (outside.Count > 0)
        {
            var units = data.Table.Schema.AddsUp ? Invariant($" ({outside.Sum(row => data.Table[row, column + 1].Number):N0} units)") : "";
            var what = Invariant($"{outside.Count:N0} {(outside.Count == 1 ? "row" : "rows")}{units} dated outside the scenario's periods, {DateOnly.FromDayNumber(start):d MMM yyyy} to {DateOnly.FromDayNumber(end):d MMM yyyy}");
            if (mapping is { OutsideDates: null, StartDate: null, EndDate: null })
            {
                var date = DateOnly.FromDayNumber((int)data.Table[outside[0], column].Number!);
                data.Report(job, outside[0], column, date.ToString(Column.DateFormat, CultureInfo.InvariantCulture), $"is the first of {what}.", Remedy.OutsideDates);
            }
            else
            {
                job.Note($"{data.Layout.Sheet.Label}: left out {what}.");
            }
            LeftRowsOut = true;
        }
        Change(data, period => period < PeriodRange.FirstDay ? period : period < start || period > end ? double.NaN : Math.Floor((period - start) / days) + 1);
    }

    private ScenarioTables WithStart(DateOnly start) => tables.WithSetting("start_date", start.ToString(Column.DateFormat, CultureInfo.InvariantCulture));

    private static void Change(SheetData data, Func<double, double> change) => data.Table = data.Table.WithNumbers(data.Table.Schema.IndexOf("period"), change);
}
