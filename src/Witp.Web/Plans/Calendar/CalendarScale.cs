using Witp.Solver;
using Witp.Web.Shell;

namespace Witp.Web.Plans.Calendar;

public enum WorkKind
{
    Both,
    Putaway,
    Picking,
}

public enum Measure
{
    Hours,
    Workers,
    Utilization,
    Trucks,
}

/// <summary>
/// The one color scale of all plans on a calendar. Its middle is their common mean, so a level plan is one even color
/// and a peak stands out. Utilization, which cannot pass 100%, uses the lower half alone.
/// </summary>
public sealed class CalendarScale
{
    /// <summary>The middle one of the shades in calendar.css, which run from 0 to twice this.</summary>
    internal const int MiddleShade = 6;

    // Swings of a few percent should look as calm as they are.
    private const double LeastSwing = 0.5;

    public CalendarScale(IEnumerable<PlanSummary> plans, WorkKind kind, Measure measure)
    {
        (Kind, Measure) = (kind, measure);
        var values = plans.SelectMany(plan => plan.Periods).Select(ValueOf).DefaultIfEmpty().ToList();
        Peak = values.Max();
        Middle = measure == Measure.Utilization ? 1 : values.Average();
        Low = measure == Measure.Utilization ? 0 : Math.Min(values.Min(), Middle * (1 - LeastSwing));
        High = measure == Measure.Utilization ? 1 : Math.Max(Peak, Middle * (1 + LeastSwing));
    }

    public WorkKind Kind { get; }
    public Measure Measure { get; }
    public double Low { get; }
    public double Middle { get; }
    public double High { get; }
    public double Peak { get; }

    internal bool ShowsPutaway => Kind != WorkKind.Picking;
    internal bool ShowsPicking => Kind != WorkKind.Putaway;

    internal IEnumerable<(string Name, ActivityLoad Load)> Activities(PeriodLoad period) =>
        new[] { ("Putaway", period.Putaway), ("Picking", period.Picking) }.Where((_, index) => index == 0 ? ShowsPutaway : ShowsPicking);

    internal double ValueOf(PeriodLoad period) => Measure == Measure.Utilization ? Utilization(period) : Activities(period).Sum(activity => ValueOf(activity.Load));

    internal double ValueOf(ActivityLoad load) => Measure switch
    {
        Measure.Hours => load.Hours,
        Measure.Workers => load.Permanent + load.Temporary,
        Measure.Utilization => load.Utilization,
        _ => load.Trucks,
    };

    /// <summary>Each crew's use of its capacity, weighted by its size.</summary>
    internal double Utilization(PeriodLoad period)
    {
        var loads = Activities(period).Select(activity => activity.Load).ToList();
        var workers = loads.Sum(load => load.Permanent + load.Temporary);
        return workers > 0 ? loads.Sum(load => load.Utilization * (load.Permanent + load.Temporary)) / workers : 0;
    }

    internal int Shade(double value)
    {
        var reach = value < Middle ? Middle - Low : High - Middle;
        return Middle <= 0 ? 0 : MiddleShade + (reach > 0 ? (int)Math.Round(Math.Clamp((value - Middle) / reach, -1, 1) * MiddleShade) : 0);
    }

    internal string Text(double value) => Measure switch
    {
        Measure.Hours => $"{Format.Number(value, value < 10 ? 1 : 0)} h",
        Measure.Utilization => Format.Percent(value, 0),
        _ => Format.Number(value),
    };
}
