using System.Globalization;

namespace Witp.Data.Tables;

/// <summary>A blank, a text or a number. Dates are ISO text.</summary>
public readonly record struct Cell
{
    private Cell(string? text, double? number) => (Text, Number) = (text, number);

    public static Cell Blank => default;

    public string? Text { get; }

    public double? Number { get; }

    public bool IsBlank => Text is null && Number is null;

    public static implicit operator Cell(string? text) => new(string.IsNullOrEmpty(text) ? null : text, null);

    public static implicit operator Cell(double? number) => new(null, number is { } value && !double.IsNaN(value) ? value : null);

    /// <summary>The cell as the clean file form writes it.</summary>
    public override string ToString() => Text ?? Number?.ToString(CultureInfo.InvariantCulture) ?? "";
}
