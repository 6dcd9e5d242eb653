using System.Globalization;

namespace Witp.Data.Tables;

public enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>A number as it reads with either decimal mark. The two differ only for the likes of 1,250 and 1.250.</summary>
/// <param name="WithPoint">The value where decimals follow a point.</param>
/// <param name="WithComma">The value where decimals follow a comma.</param>
/// <param name="Shows">The mark that the text itself proves, if any.</param>
public readonly record struct NumberReading(double WithPoint, double WithComma, DecimalMark? Shows = null)
{
    public bool IsAmbiguous => WithPoint != WithComma;

    public double With(DecimalMark mark) => mark == DecimalMark.Point ? WithPoint : WithComma;
}

/// <summary>Reads numbers as people write them: 13,75 and 1 234.5, $1,200, (40), 5% and 1e-3.</summary>
public static class NumberText
{
    private const int Longest = 64;

    private static readonly string[] CurrencyWords = ["USD", "EUR", "GBP", "CHF", "CAD", "AUD", "NZD", "SEK", "NOK", "DKK", "PLN", "JPY", "INR", "Rs.", "kr.", "kr", "zł", "US$", "R$", "C$", "A$"];

    /// <returns>Null if the text is not a number.</returns>
    public static NumberReading? Parse(ReadOnlySpan<char> text)
    {
        if (TryParseDigits(text, out var whole))
        {
            return new NumberReading(whole, whole);
        }
        var (negative, percent) = (false, false);
        text = Undress(text, ref negative, ref percent);
        var exponent = text.IndexOfAny('e', 'E');
        var power = 0;
        if (text.Length is 0 or > Longest
            || (exponent >= 0 && !int.TryParse(text[(exponent + 1)..], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out power)))
        {
            return null;
        }
        var digits = exponent >= 0 ? text[..exponent] : text;

        // Shifting the exponent keeps 7.3% the same double as 0.073.
        var scale = power - (percent ? 2L : 0);
        var sign = negative ? -1 : 1;
        var hasMark = digits.ContainsAny('.', ',');
        return (Read(digits, '.', exponent < 0, scale) * sign, Read(digits, ',', exponent < 0, scale) * sign) switch
        {
            ({ } point, { } comma) => new NumberReading(point + 0, comma + 0),
            ({ } point, null) => new NumberReading(point + 0, point + 0, hasMark ? DecimalMark.Point : null),
            (null, { } comma) => new NumberReading(comma + 0, comma + 0, hasMark ? DecimalMark.Comma : null),
            _ => null,
        };
    }

    /// <summary>The common case of a few plain digits, without the cost of the general one.</summary>
    internal static bool TryParseDigits(ReadOnlySpan<char> text, out int value)
    {
        value = 0;
        if (text.Length is 0 or > 9)
        {
            return false;
        }
        foreach (var letter in text)
        {
            if (!char.IsAsciiDigit(letter))
            {
                return false;
            }
            value = value * 10 + (letter - '0');
        }
        return true;
    }

    // Takes off signs, brackets and currency, each at most once and in any order.
    private static ReadOnlySpan<char> Undress(ReadOnlySpan<char> text, scoped ref bool negative, scoped ref bool percent)
    {
        var (signed, priced) = (false, false);
        while ((text = text.Trim()).Length > 0 && !(char.IsAsciiDigit(text[0]) && char.IsAsciiDigit(text[^1])))
        {
            if (!signed && text is ['(', .. var bracketed, ')'])
            {
                text = bracketed;
                signed = negative = true;
            }
            else if (!signed && text[0] is '-' or '−' or '–' or '+' && text.Length > 1)
            {
                (signed, negative) = (true, text[0] != '+');
                text = text[1..];
            }
            else if (!signed && text[^1] is '-' or '−')
            {
                text = text[..^1];
                signed = negative = true;
            }
            else if (!percent && text[^1] == '%')
            {
                text = text[..^1];
                percent = true;
            }
            else if (!priced && WithoutCurrency(text) is var bare && bare.Length < text.Length)
            {
                text = bare;
                priced = true;
            }
            else
            {
                break;
            }
        }
        return text;
    }

    private static ReadOnlySpan<char> WithoutCurrency(ReadOnlySpan<char> text)
    {
        foreach (var word in CurrencyWords)
        {
            if (text.StartsWith(word, StringComparison.OrdinalIgnoreCase))
            {
                return text[word.Length..];
            }
            if (text.EndsWith(word, StringComparison.OrdinalIgnoreCase))
            {
                return text[..^word.Length];
            }
        }
        return char.GetUnicodeCategory(text[0]) == UnicodeCategory.CurrencySymbol ? text[1..]
            : char.GetUnicodeCategory(text[^1]) == UnicodeCategory.CurrencySymbol ? text[..^1]
            : text;
    }

    private static double? Read(ReadOnlySpan<char> text, char mark, bool mayGroup, long scale)
    {
        var at = text.IndexOf(mark);
        var whole = at < 0 ? text : text[..at];
        var decimals = at < 0 ? [] : text[(at + 1)..];
        if (whole.Length + decimals.Length == 0 || decimals.ContainsAnyExceptInRange('0', '9')
            || (whole.ContainsAnyExceptInRange('0', '9') && !(mayGroup && IsGrouped(whole))))
        {
            return null;
        }
        Span<char> plain = stackalloc char[Longest + 24];
        var length = 0;
        foreach (var letter in text)
        {
            if (char.IsAsciiDigit(letter) || letter == mark)
            {
                plain[length++] = letter == mark ? '.' : letter;
            }
        }
        plain[length++] = 'e';
        scale.TryFormat(plain[length..], out var written, provider: CultureInfo.InvariantCulture);
        return double.TryParse(plain[..(length + written)], NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value) ? value : null;
    }

    // Groups of three, or the Indian 12,34,567. A leading zero is never grouped, so 0,125 is a decimal.
    private static bool IsGrouped(ReadOnlySpan<char> whole)
    {
        var first = whole.IndexOfAnyExceptInRange('0', '9');
        var separator = whole[first];
        if (first is 0 or > 3 || whole[0] == '0' || separator is not (',' or '.' or ' ' or '\u00A0' or '\u202F' or '\u2009' or '\'' or '’'))
        {
            return false;
        }
        var rest = whole[(first + 1)..];
        var last = 0;
        foreach (var range in rest.Split(separator))
        {
            last = rest[range].Length;
            if (rest[range].ContainsAnyExceptInRange('0', '9') || !(last == 3 || (last == 2 && separator == ',')))
            {
                return false;
            }
        }
        return last == 3;
    }
}
