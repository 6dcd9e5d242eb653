using System.Globalization;

namespace Witp.Web.Shell;

/// <summary>Numbers and dates as every page shows them. A missing value is a dash.</summary>
internal static class Format
{
    private const string Missing = "–";
    private static readonly CultureInfo Culture = CultureInfo.InvariantCulture;

    /// <summary>12,345.6, with at most <paramref name="decimals"/> decimals.</summary>
    public static string Number(double? value, int decimals = 0) => Fixed(value, decimals, "#,0." + new string('#', decimals));

    /// <summary>$12,345, or 12.50 for small amounts with cents. A currency of letters follows the amount: 12,345 SEK.</summary>
    public static string Money(double? value, string? currency = null)
    {
        if (value is not { } amount || !double.IsFinite(amount))
        {
            return Missing;
        }

        var rounded = Math.Round(amount, Math.Abs(amount) < 100 ? 2 : 0, MidpointRounding.AwayFromZero);
        var digits = Math.Abs(rounded).ToString(double.IsInteger(rounded) ? "N0" : "N2", Culture);
        var sign = rounded < 0 ? "−" : "";
        return currency is { Length: > 0 } && char.IsLetter(currency[^1]) ? $"{sign}{digits} {currency}" : $"{sign}{currency}{digits}";
    }

    /// <summary>0.125 as 12.5%.</summary>
    public static string Percent(double? fraction, int decimals = 1) =>
        fraction is { } value && double.IsFinite(value) ? Fixed(value * 100, decimals, $"N{decimals}") + "%" : Missing;

    /// <summary>1 store, 1,203 stores.</summary>
    public static string Count(long count, string noun, string? plural = null) =>
        $"{Number(count)} {(count == 1 ? noun : plural ?? noun + "s")}";

    /// <summary>3 Mar 2026.</summary>
    public static string Date(DateOnly date) => date.ToString("d MMM yyyy", Culture);

    /// <summary>3 Mar 2026, 14:05.</summary>
    public static string DateAndTime(DateTime time) => time.ToString("d MMM yyyy, HH:mm", Culture);

    /// <summary>0.4 s, 42 s, 3 min 5 s, 2 h 10 min.</summary>
    public static string Duration(TimeSpan time)
    {
        var seconds = (long)Math.Round(time.TotalSeconds);
        return seconds switch
        {
            < 10 => $"{Number(time.TotalSeconds, 1)} s",
            < 60 => $"{seconds} s",
            < 3600 => $"{seconds / 60} min" + (seconds % 60 > 0 ? $" {seconds % 60} s" : ""),
            _ => $"{seconds / 3600} h" + (seconds / 60 % 60 > 0 ? $" {seconds / 60 % 60} min" : ""),
        };
    }

    public static string Duration(double seconds) => Duration(TimeSpan.FromSeconds(seconds));

    private static string Fixed(double? value, int decimals, string pattern)
    {
        if (value is not { } number || !double.IsFinite(number))
        {
            return Missing;
        }

        var rounded = Math.Round(number, decimals, MidpointRounding.AwayFromZero);
        return (rounded < 0 ? "−" : "") + Math.Abs(rounded).ToString(pattern, Culture);
    }
}
