namespace Witp.Data.Files;

/// <summary>Keeps a spreadsheet from running text in a CSV file as a formula, in a way that reading undoes.</summary>
internal static class FormulaGuard
{
    /// <param name="text">The text to write.</param>
    /// <param name="forSpreadsheet">False to add the apostrophe only where reading would otherwise change the text.</param>
    public static string Protect(string text, bool forSpreadsheet) =>
        (forSpreadsheet && LooksLikeFormula(text)) || Unprotect(text).Length != text.Length ? "'" + text : text;

    /// <summary>Also unwraps ="00123", with which exports keep leading zeros.</summary>
    public static ReadOnlySpan<char> Unprotect(ReadOnlySpan<char> text) => text switch
    {
        ['\'', .. var rest] when LooksLikeFormula(rest) => rest,
        ['=', '"', .. var inner, '"'] when !inner.Contains('"') => inner,
        _ => text,
    };

    private static bool LooksLikeFormula(ReadOnlySpan<char> text) => text.TrimStart('\'') is ['=' or '+' or '-' or '@', ..];
}
