using System.Collections.Immutable;
using System.Globalization;
using static System.FormattableString;

namespace Witp.Data.Tables;

public enum ColumnKind
{
    /// <summary>An identifier, kept exactly as typed.</summary>
    Id,
    Text,
    Choice,
    Date,
    Whole,

    /// <summary>A whole number counted from 1, which may also be given as a date.</summary>
    Period,
    Number,
}

/// <summary>A column of a table, or a setting: its name in files, its wording on pages, and the values that it takes.</summary>
public sealed class Column(string name, string label, ColumnKind kind, string help)
{
    internal const int LongestText = 200;
    internal const string DateFormat = "yyyy-MM-dd";

    public string Name => name;
    public string Label => label;
    public ColumnKind Kind => kind;
    public string Help => help;

    /// <summary>May hold {money}, {weight} and {volume}, which <see cref="ScenarioTables.UnitOf"/> fills in.</summary>
    public string Unit { get; init; } = "";

    /// <summary>The heading under which a setting is shown.</summary>
    public string Group { get; init; } = "";
    public bool IsRequired { get; init; }

    /// <summary>Whether it is an operating rule rather than a part of the core model.</summary>
    public bool IsRule { get; init; }

    /// <summary>The value that a blank stands for, if there is one.</summary>
    public Cell Default { get; init; }

    /// <summary>What a blank means where it has no <see cref="Default"/>, such as "No limit".</summary>
    public string BlankMeans { get; init; } = "";
    public ImmutableArray<string> Choices { get; init; } = [];

    /// <summary>The name of the table whose identifiers this column holds.</summary>
    public string? References { get; init; }
    public double Least { get; init; }
    public double Most { get; init; } = 1e12;
    public bool ExcludesLeast { get; init; }
    public bool ExcludesMost { get; init; }

    public bool IsNumeric => kind is ColumnKind.Whole or ColumnKind.Period or ColumnKind.Number;

    /// <summary>Reads what someone typed into a page. Numbers and dates follow their browser's culture.</summary>
    /// <returns>Why it cannot be taken, or null.</returns>
    public string? Parse(string? typed, CultureInfo culture, out Cell cell)
    {
        var text = typed?.Trim() ?? "";
        cell = text;
        if (text.Length > 0 && IsNumeric)
        {
            var mark = culture.NumberFormat.NumberDecimalSeparator == "," ? DecimalMark.Comma : DecimalMark.Point;
            cell = NumberText.Parse(text) is { } number ? number.With(mark) : cell;
        }
        else if (kind == ColumnKind.Date && DateText.Parse(text) is { } date)
        {
            cell = date.With(DateText.OrderOf(culture)).ToString(DateFormat, CultureInfo.InvariantCulture);
        }
        else if (kind == ColumnKind.Choice)
        {
            cell = text.ToLowerInvariant();
        }
        return Check(cell);
    }

    /// <returns>Why this column cannot hold the cell, as the end of a sentence ("must be above 0."), or null.</returns>
    public string? Check(Cell cell) => cell switch
    {
        { IsBlank: true } => IsRequired ? "needs a value." : null,
        { Number: { } number } => IsNumeric ? Check(number) : "must be text.",
        _ when IsNumeric => "must be a number.",
        { Text.Length: > LongestText } => Invariant($"must be at most {LongestText} characters long."),
        _ when cell.Text!.Any(letter => letter < ' ') => "must be one line of plain text.",
        _ when kind == ColumnKind.Choice && !Choices.Contains(cell.Text!) => $"must be {string.Join(", ", Choices[..^1])} or {Choices[^1]}.",
        _ when kind == ColumnKind.Date && DateIn(cell) is not { Year: >= 1900 and <= 3000 } => "must be a date, such as 2025-03-31.",
        _ => null,
    };

    public override string ToString() => name;

    internal static DateOnly? DateIn(Cell cell) =>
        DateOnly.TryParseExact(cell.Text, DateFormat, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date) ? date : null;

    internal string? Check(double number) =>
        number < Least || (ExcludesLeast && number == Least) ? Invariant($"must be {(ExcludesLeast ? "above" : "at least")} {Least:N0}.")
        : number > Most || (ExcludesMost && number == Most) ? Invariant($"must be {(ExcludesMost ? "below" : "at most")} {Most:N0}.")
        : kind != ColumnKind.Number && number != Math.Floor(number) ? "must be a whole number."
        : null;
}
