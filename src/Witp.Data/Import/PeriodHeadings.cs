using Witp.Data.Tables;

namespace Witp.Data.Import;

/// <summary>Recognizes periods that are written as labels: 3, W03, Week 3, a month or a date.</summary>
internal static class PeriodHeadings
{
    private const string Date = "date";
    private const string Month = "month";

    private static readonly string[] WeekWords = ["w", "wk", "week", "cw", "kw"];
    private static readonly string[] OtherWords = ["", "p", "per", "period", "t", "d", "day", "m", "month"];

    /// <summary>The number in a label such as "Week 3", and the word before it.</summary>
    public static (string Word, int Number)? Parse(ReadOnlySpan<char> label)
    {
        var word = label.TrimEnd("0123456789");
        if (word.Length > 8 || !NumberText.TryParseDigits(label[word.Length..], out var number))
        {
            return null;
        }
        var plain = word.TrimEnd(" _-.#").ToString().ToLowerInvariant();
        return (plain.Length > 0 || word.IsEmpty) && (WeekWords.Contains(plain) || OtherWords.Contains(plain)) ? (plain, number) : null;
    }

    public static bool IsWeek(string heading) =>
        Parse(heading) is { } label ? WeekWords.Contains(label.Word) : heading.Contains('W', StringComparison.Ordinal) && DateText.Parse(heading) is not null;

    /// <summary>The largest family of headings that read as periods, if it has at least two.</summary>
    public static IReadOnlyList<int> Find(string[] headings) =>
        Enumerable.Range(0, headings.Length).GroupBy(i => FamilyOf(headings[i])).Where(family => family.Key is not null)
            .MaxBy(family => family.Count())?.ToList() is { Count: >= 2 } found ? found : [];

    /// <summary>The columns from one to another, without such as subtotals where both ends read as periods.</summary>
    public static IReadOnlyList<int> Between(string[] headings, int first, int last)
    {
        if (first < 0 || last < first)
        {
            return [];
        }
        var family = FamilyOf(headings[first]) == FamilyOf(headings[last]) ? FamilyOf(headings[first]) : null;
        return [.. Enumerable.Range(first, last - first + 1).Where(i => family is null || FamilyOf(headings[i].Split(" (column")[0]) == family)];
    }

    private static string? FamilyOf(string heading) =>
        DateText.Parse(heading) is not null ? Date
        : Parse(heading) is { } label ? "numbered " + label.Word
        : IsMonth(heading) ? Month
        : null;

    // Jan, January 2025, Jan-25 and 2025-01.
    private static bool IsMonth(string heading) => heading.Length >= 3 && (char.IsLetter(heading[0])
        ? (DateText.Parse($"1 {heading}") ?? DateText.Parse($"1 {heading} 2000")) is not null
        : heading.Length is 6 or 7 && DateText.Parse($"{heading}-01") is not null);
}
