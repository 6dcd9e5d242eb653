using System.Globalization;
using Witp.Solver;
using Witp.Web.Shell;

namespace Witp.Web.Plans;

/// <summary>Periods (counted from 0) as a planner knows them: by date where the scenario has dates, else by number.</summary>
internal sealed class PeriodNames(ScenarioSettings settings)
{
    private const int MostListed = 6;

    /// <summary>day, week or period.</summary>
    public string Noun => (settings.StartDate, settings.PeriodDays) switch
    {
        (not null, 1) => "day",
        (not null, 7) => "week",
        _ => "period",
    };

    public IReadOnlyList<string> All => [.. Enumerable.Range(0, settings.Periods).Select(Short)];

    /// <summary>13 weeks from 1 Aug 2022.</summary>
    public string Span => Format.Count(settings.Periods, Noun) + (settings.StartDate is { } start ? $" from {Format.Date(start)}" : "");

    /// <summary>3 Oct, or P3.</summary>
    public string Short(int period) => Date(period, "d MMM") ?? $"P{Wrap(period) + 1}";

    /// <summary>Mon 3 Oct 2022, Week of 3 Oct 2022, or Period 3.</summary>
    public string Long(int period) => settings.StartDate is null
        ? $"Period {Wrap(period) + 1}" + (period < 0 ? " of the cycle before" : period >= settings.Periods ? " of the next cycle" : "")
        : settings.PeriodDays switch
        {
            1 => Date(period, "ddd d MMM yyyy")!,
            7 => $"Week of {Date(period, "d MMM yyyy")}",
            _ => $"{Short(period)} to {Format.Date(settings.DateOf(period + 1)!.Value.AddDays(-1))}",
        };

    /// <summary>A deadline: the period's first day, or its number.</summary>
    public string Day(int period) => Date(period, "ddd d MMM yyyy") ?? Long(period);

    /// <summary>3 Oct, 5 Oct and 4 more.</summary>
    public string List(IReadOnlyList<int> periods) =>
        periods.Count == settings.Periods && periods.Count > 1 ? $"every {Noun}" : Words.List([.. periods.Take(MostListed).Select(Short)], periods.Count);

    private string? Date(int period, string pattern) => settings.DateOf(period)?.ToString(pattern, CultureInfo.InvariantCulture);

    private int Wrap(int period) => (period % settings.Periods + settings.Periods) % settings.Periods;
}
