using System.Globalization;

namespace Witp.Solver;

/// <summary>A scenario's periods, sites and amounts as a planner says them.</summary>
internal sealed class Wording(Scenario scenario)
{
    private const int MostListed = 4;

    private ScenarioSettings Settings => scenario.Settings;

    public Scenario Scenario => scenario;

    /// <summary>day, week or period.</summary>
    public string Noun => Settings.StartDate is null ? "period" : Settings.PeriodDays switch { 1 => "day", 7 => "week", _ => "period" };

    public static string Number(double value) => value.ToString("#,0.######", CultureInfo.InvariantCulture);

    public static string Count(long count, string noun) => $"{Number(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string Capitalized(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>Up to a whole number, or to three digits below 100, so that a suggested limit is easy to type and still enough.</summary>
    public static double RoundUp(double value)
    {
        var scale = Math.Pow(10, Math.Clamp(2 - Math.Floor(Math.Log10(value)), 0, 6));
        return Math.Ceiling(value * scale - 1e-7) / scale;
    }

    /// <summary>A, B and C; or A, B, C, D and 5 more.</summary>
    public static string List(IReadOnlyList<string> items) =>
        items.Count > MostListed + 1 ? $"{string.Join(", ", items.Take(MostListed))} and {Number(items.Count - MostListed)} more"
        : items.Count > 1 ? $"{string.Join(", ", items.SkipLast(1))} and {items[^1]}"
        : items[0];

    public static string Name(Site site) => Named(site is Vendor ? "vendor" : "store", site.Id);

    /// <summary>Tue 3 Mar 2026, the week of 3 Mar 2026, or period 3.</summary>
    public string Period(int period) => Settings.DateOf(period) is not { } date ? $"period {Number(period + 1)}"
        : Settings.PeriodDays == 1 ? date.ToString("ddd d MMM yyyy", CultureInfo.InvariantCulture)
        : $"the {Noun} of {date.ToString("d MMM yyyy", CultureInfo.InvariantCulture)}";

    /// <summary>on Tue 3 Mar 2026, or in period 3.</summary>
    public string During(int period) => $"{(Noun == "day" ? "on" : "in")} {Period(period)}";

    /// <summary>Ascending periods, with neighbors joined: period 1 to period 3 and period 7.</summary>
    public string Periods(IReadOnlyList<int> periods) => List([.. periods.Index().GroupBy(entry => entry.Item - entry.Index, entry => entry.Item)
        .Select(run => run.Count() == 1 ? Period(run.First()) : $"{Period(run.First())} to {Period(run.Last())}")]);

    /// <summary>A store, or <see cref="Flow.Warehouse"/>.</summary>
    public string Place(int site) => site == Flow.Warehouse ? "the warehouse" : Name(scenario.Stores[site]);

    public string Units(long units, int product) => $"{Count(units, "unit")} of {scenario.Products[product].Id}";

    public string Volume(double volume) => $"{Number(volume)} {Settings.VolumeUnit}".TrimEnd();

    public string Weight(double weight) => $"{Number(weight)} {Settings.WeightUnit}".TrimEnd();

    /// <summary>Such as: the aisles allow at most 29,800 picks a day.</summary>
    public string AisleLimit => $"the aisles allow at most {Count((long)Limits.MostPicks(scenario), "pick")} a {Noun}";

    public string WorkloadLimit => $"the workload is capped at {Number(Settings.MaxWorkload ?? 0)} hours a {Noun}";

    public string SpaceLimit(int site) => $"{Place(site)} has space for {Volume(scenario.Space(site))}";

    // Codes such as "Store 12" say what they are already.
    private static string Named(string noun, string id) => id.StartsWith(noun, StringComparison.OrdinalIgnoreCase) ? id : $"{noun} {id}";
}
