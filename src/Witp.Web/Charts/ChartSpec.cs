using System.Text.Json.Serialization;

namespace Witp.Web.Charts;

/// <summary>What a <see cref="Chart"/> draws. All text in it is shown as text.</summary>
/// <param name="Label">What the chart shows, for screen readers.</param>
/// <param name="Series">Each has a value for every entry of <see cref="Categories"/> or <see cref="X"/>.</param>
public sealed record ChartSpec(string Label, IReadOnlyList<ChartSeries> Series)
{
    /// <summary>Evenly spaced names along the horizontal axis. Give these or <see cref="X"/>.</summary>
    public IReadOnlyList<string>? Categories { get; init; }

    /// <summary>Rising numbers along the horizontal axis.</summary>
    public IReadOnlyList<double>? X { get; init; }

    public string? XTitle { get; init; }
    public string? YTitle { get; init; }

    /// <summary>Written after values on the vertical axis and in tooltips, such as % or h.</summary>
    public string? Suffix { get; init; }

    /// <summary>Columns and areas start from 0 unless this says otherwise; lines fit their values.</summary>
    public double? YMin { get; init; }
    public double? YMax { get; init; }

    public bool Stacked { get; init; }
    public int Height { get; init; } = 260;

    internal IEnumerable<ChartSeries> ColoredSeries() =>
        Series.Select((series, index) => series with { Color = series.Color ?? (ChartColor)(index % Enum.GetValues<ChartColor>().Length) });
}

/// <summary>One line or set of columns. A null value leaves a gap.</summary>
public sealed record ChartSeries(string Name, SeriesKind Kind, IReadOnlyList<double?> Values)
{
    public ChartSeries(string name, SeriesKind kind, IEnumerable<double> values)
        : this(name, kind, [.. values.Select(value => double.IsFinite(value) ? value : (double?)null)])
    {
    }

    /// <summary>By default, series take the colors in order.</summary>
    public ChartColor? Color { get; init; }

    public bool Dashed { get; init; }

    /// <summary>Marks each value of a line with a dot.</summary>
    public bool Markers { get; init; }
}

[JsonConverter(typeof(JsonStringEnumConverter<SeriesKind>))]
public enum SeriesKind
{
    Line,

    /// <summary>A line that holds each value until the next.</summary>
    Step,
    Area,
    Column,
}

/// <summary>The colors of charts.css, which has a shade of each for either theme.</summary>
public enum ChartColor
{
    Teal,
    Amber,
    Indigo,
    Rose,
    Blue,
    Olive,
    Plum,
    Gray,
    Ink,
}
