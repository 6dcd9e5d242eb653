using System.Globalization;

namespace Witp.Data.Tables;

public enum DateOrder
{
    DayFirst,
    MonthFirst,
}

/// <summary>A date as it reads in either order. The two differ only for the likes of 03/04/2025.</summary>
/// <param name="DayFirst">The date where the day comes first.</param>
/// <param name="MonthFirst">The date where the month comes first.</param>
/// <param name="Shows">The order that the text itself proves, if any.</param>
public readonly record struct DateReading(DateOnly DayFirst, DateOnly MonthFirst, DateOrder? Shows = null)
{
    public bool IsAmbiguous => DayFirst != MonthFirst;

    public DateOnly With(DateOrder order) => order == DateOrder.DayFirst ? DayFirst : MonthFirst;
}

/// <summary>Reads dates as people write them. A time of day is ignored, and an ISO week stands for its Monday.</summary>
public static class DateText
{
    private static readonly string[] Months = ["january", "february", "march", "april", "may", "june", "july", "august", "september", "october", "november", "december"];
    private static readonly string[] Weekdays = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];

    public static DateOrder OrderOf(CultureInfo culture) =>
        culture.DateTimeFormat.ShortDatePattern.StartsWith('M') ? DateOrder.MonthFirst : DateOrder.DayFirst;

    /// <returns>Null if the text is not a date.</returns>
    public static DateReading? Parse(ReadOnlySpan<char> text)
    {
        text = WithoutTime(text.Trim());
        Span<int> numbers = stackalloc int[3];
        var (count, firstDigits, lastDigits, month, isWeek) = (0, 0, 0, 0, false);
        for (int start = 0, end; start < text.Length; start = end)
        {
            end = EndOfPart(text, start);
            var part = text[start..end];
            if (NumberText.TryParseDigits(part, out var number) && count < 3)
            {
                (firstDigits, lastDigits) = (count == 0 ? part.Length : firstDigits, part.Length);
                numbers[count++] = number;
            }
            else if (month == 0 && PositionIn(Months, part) is > 0 and var named)
            {
                month = named;
            }
            else if (part is "W" or "w")
            {
                isWeek = true;
            }
            else if (part is not (" " or "-" or "/" or "." or "," or "\u00A0" or "st" or "nd" or "rd" or "th") && PositionIn(Weekdays, part) == 0)
            {
                return null;
            }
        }
        return (count, month, isWeek) switch
        {
            (2, 0, true) when firstDigits == 4 => Certain(Monday(numbers[0], numbers[1])),
            (1, 0, false) when firstDigits == 8 => Certain(Date(numbers[0] / 10_000, numbers[0] / 100 % 100, numbers[0] % 100)),
            (2, > 0, false) when firstDigits == 4 => Certain(Date(numbers[0], month, numbers[1])),
            (2, > 0, false) when lastDigits is 2 or 4 => Certain(Date(FullYear(numbers[1]), month, numbers[0])),
            (3, 0, false) when firstDigits == 4 => Certain(Date(numbers[0], numbers[1], numbers[2])),
            (3, 0, false) when lastDigits is 2 or 4 => EitherOrder(numbers[0], numbers[1], FullYear(numbers[2]), dotted: text.Contains('.')),
            _ => null,
        };
    }

    /// <summary>The date that a spreadsheet keeps as this number, if it lies between 1954 and 2119.</summary>
    internal static DateOnly? FromSerial(double serial) => serial is >= 20_000 and < 80_000 ? DateOnly.FromDateTime(DateTime.FromOADate(serial)) : null;

    private static DateReading? EitherOrder(int first, int second, int year, bool dotted) => (Date(year, second, first), Date(year, first, second)) switch
    {
        // Wherever dates are written with dots, the day comes first.
        ({ } dayFirst, { } monthFirst) => new DateReading(dayFirst, dotted ? dayFirst : monthFirst),
        ({ } dayFirst, null) => new DateReading(dayFirst, dayFirst, DateOrder.DayFirst),
        (null, { } monthFirst) when !dotted => new DateReading(monthFirst, monthFirst, DateOrder.MonthFirst),
        _ => null,
    };

    private static ReadOnlySpan<char> WithoutTime(ReadOnlySpan<char> text)
    {
        var colon = text.IndexOf(':');
        return colon < 0 ? text : text[..colon].TrimEnd("0123456789").TrimEnd("T ,");
    }

    private static int EndOfPart(ReadOnlySpan<char> text, int start)
    {
        var end = start + 1;
        while (end < text.Length && (char.IsAsciiDigit(text[start]) ? char.IsAsciiDigit(text[end]) : char.IsLetter(text[start]) && char.IsLetter(text[end])))
        {
            end++;
        }
        return end;
    }

    private static int PositionIn(string[] names, ReadOnlySpan<char> word)
    {
        for (var i = 0; i < names.Length && word.Length >= 3; i++)
        {
            if (names[i].AsSpan().StartsWith(word, StringComparison.OrdinalIgnoreCase))
            {
                return i + 1;
            }
        }
        return 0;
    }

    private static int FullYear(int year) => year < 100 ? year + (year < 70 ? 2000 : 1900) : year;

    private static DateReading? Certain(DateOnly? date) => date is { } known ? new DateReading(known, known) : null;

    private static DateOnly? Date(int year, int month, int day) =>
        year is >= 1900 and <= 3000 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month) ? new DateOnly(year, month, day) : null;

    private static DateOnly? Monday(int year, int week) =>
        year is >= 1901 and <= 3000 && week >= 1 && week <= ISOWeek.GetWeeksInYear(year) ? ISOWeek.ToDateOnly(year, week, DayOfWeek.Monday) : null;
}
