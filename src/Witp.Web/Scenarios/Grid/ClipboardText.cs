using System.Text.RegularExpressions;

namespace Witp.Web.Scenarios;

/// <summary>Reads what spreadsheets put on the clipboard: tabs between cells, and quotes round a cell that holds a tab or a line end.</summary>
internal static partial class ClipboardText
{
    public static List<string[]> Split(string text)
    {
        var lines = new List<string[]>();
        var cells = new List<string>();
        foreach (Match match in Cell().Matches(text.ReplaceLineEndings("\n").TrimEnd('\n') + "\n"))
        {
            var quoted = match.Groups["quoted"];
            cells.Add((quoted.Success ? quoted.Value.Replace("\"\"", "\"") : match.Groups["plain"].Value).Trim());
            if (match.Value.EndsWith('\n'))
            {
                lines.Add([.. cells]);
                cells.Clear();
            }
        }
        return lines;
    }

    [GeneratedRegex("""(?:"(?<quoted>(?>[^"]+|"")*)"|(?<plain>[^\t\n]*))[\t\n]""")]
    private static partial Regex Cell();
}
