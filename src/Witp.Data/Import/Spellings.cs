using System.Text;

namespace Witp.Data.Import;

/// <summary>Codes stay as typed, yet Unicode has two ways to write ü, and people write Lyon and LYON.</summary>
internal sealed class Spellings
{
    private readonly Dictionary<string, string> firstSeen = [];

    /// <summary>Groups of codes that differ only in letter case, punctuation or leading zeros.</summary>
    public static IEnumerable<string[]> LookAlikes(IEnumerable<string> codes) => codes
        .GroupBy(code => string.Concat(Normalized(code, NormalizationForm.FormKC).Where(char.IsLetterOrDigit)).TrimStart('0'), StringComparer.OrdinalIgnoreCase)
        .Where(group => group.Key.Length > 0 && group.Count() > 1).Select(group => group.ToArray());

    /// <summary>The code with its accents written as they were when it was first seen.</summary>
    public string Of(string code)
    {
        if (Ascii.IsValid(code))
        {
            return code;
        }
        var composed = Normalized(code, NormalizationForm.FormC);
        return firstSeen.TryAdd(composed, code) ? code : firstSeen[composed];
    }

    /// <summary>Gives precedence to the codes that a scenario has already.</summary>
    public void Keep(IEnumerable<string> codes)
    {
        foreach (var code in codes)
        {
            Of(code);
        }
    }

    private static string Normalized(string text, NormalizationForm form)
    {
        try
        {
            return text.Normalize(form);
        }
        catch (ArgumentException)
        {
            // It holds something that is no Unicode letter, and so has only one spelling.
            return text;
        }
    }
}
