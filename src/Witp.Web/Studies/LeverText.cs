using System.Globalization;
using Witp.Data;
using Witp.Data.Tables;
using Witp.Solver.Analysis;
using Witp.Web.Shell;

namespace Witp.Web.Studies;

/// <summary>A lever in a planner's words: its name, the values that it takes, and how they are read and written.</summary>
internal sealed record LeverText(string Label, string Unit, string Range, Func<double, bool> Allows)
{
    private const string Narrow = "narrow", Wide = "wide", NoLimit = "none";
    private const string PercentOfToday = "% of today’s";

    private static readonly Dictionary<Lever, LeverText> Texts = new()
    {
        [Lever.PickRate] = Rate("Pick rate"),
        [Lever.PutawayRate] = Rate("Putaway rate"),
        [Lever.Rates] = Rate("Putaway and pick rate"),
        [Lever.TemporaryRatio] = new("Temporary workers allowed", "for each permanent one", "from 0 to 1,000", value => value is >= 0 and <= 1000),
        [Lever.TemporaryProductivity] = Productivity("Temporary productivity"),
        [Lever.TemporaryPutawayProductivity] = Productivity("Temporary putaway productivity"),
        [Lever.TemporaryPickProductivity] = Productivity("Temporary pick productivity"),
        [Lever.PermanentWage] = Wage("Permanent wage"),
        [Lever.TemporaryWage] = Wage("Temporary wage"),
        [Lever.Aisles] = new("Aisles", "", $"{Narrow} or {Wide}", _ => false),
        [Lever.Blocking] = Factor("Blocking"),
        [Lever.MaxWorkload] = new("Workload cap", "hours a period", $"above 0, or {NoLimit}", value => value > 0),
        [Lever.Demand] = Factor("Demand"),
        [Lever.Freight] = Factor("Freight cost"),
        [Lever.Holding] = Factor("Holding cost"),
    };

    private bool IsShare => Unit.StartsWith('%');

    public static LeverText Of(Lever lever) => Texts[lever];

    /// <summary>A value for pages: 110%, wide, no limit.</summary>
    public static string Show(Lever lever, double value) =>
        lever == Lever.Aisles ? Write(lever, value)
        : double.IsInfinity(value) ? "no limit"
        : Of(lever).IsShare ? $"{Format.Number(value * 100, 2)}%"
        : Format.Number(value, 3);

    /// <summary>A value for commands and files, which <see cref="Read"/> reads back.</summary>
    public static string Write(Lever lever, double value) =>
        lever == Lever.Aisles ? (value > 0 ? Wide : Narrow) : double.IsInfinity(value) ? NoLimit : value.ToString(CultureInfo.InvariantCulture);

    /// <summary>Pick rate 300, freight cost 110%.</summary>
    public static string Describe(IEnumerable<(Lever Lever, double Value)> values) =>
        string.Join(", ", values.Select((set, index) => $"{(index == 0 ? Of(set.Lever).Label : Of(set.Lever).Label.ToLowerInvariant())} {Show(set.Lever, set.Value)}"));

    /// <summary>Values as a form shows them, which <see cref="ReadList"/> reads back with either decimal mark.</summary>
    public static string WriteList(Lever lever, IEnumerable<double> values, DecimalMark mark) => string.Join(
        mark == DecimalMark.Comma ? "; " : ", ",
        values.Select(value => (Of(lever).IsShare ? $"{Write(lever, Math.Round(value * 100, 6))}%" : Write(lever, value)).Replace('.', mark == DecimalMark.Comma ? ',' : '.')));

    /// <summary>Reads values set apart by semicolons or spaces; by bare commas too, where those cannot be decimal marks.</summary>
    /// <exception cref="RefusalException">One is not a value of this lever.</exception>
    public static IReadOnlyList<double> ReadList(Lever lever, string text, DecimalMark mark)
    {
        var items = text.Replace(" %", "%", StringComparison.Ordinal).Split([';', ' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        return [.. (items is [var only] && mark == DecimalMark.Point ? only.Split(',') : items)
            .Select(item => item.TrimEnd(','))
            .Where(item => item != "")
            .Select(item => Read(lever, item, mark))
            .Distinct()];
    }

    /// <exception cref="RefusalException">The text is not a value of this lever.</exception>
    public static double Read(Lever lever, string text, DecimalMark mark) => text.Trim().ToLowerInvariant() switch
    {
        Narrow when lever == Lever.Aisles => 0,
        Wide when lever == Lever.Aisles => 1,
        NoLimit when lever == Lever.MaxWorkload => double.PositiveInfinity,
        _ when NumberText.Parse(text)?.With(mark) is { } value && Of(lever).Allows(value) && (Of(lever).IsShare || !text.Contains('%')) => value,
        _ => throw RefusalException.Invalid($"{Of(lever).Label} cannot be “{text}”. It must be {Of(lever).Range}."),
    };

    private static LeverText Rate(string label) => new(label, "units an hour", "a number above 0", value => value > 0);

    private static LeverText Wage(string label) => new(label, "an hour", "a number from 0", value => value >= 0);

    private static LeverText Productivity(string label) => new(label, "% of a permanent worker’s", "above 0 and at most 1 (100%)", value => value is > 0 and <= 1);

    private static LeverText Factor(string label) => new(label, PercentOfToday, "a factor from 0 to 10, such as 1.1 or 110%", value => value is >= 0 and <= 10);
}
