namespace Witp.Data.Files;

/// <summary>Opens a CSV or TSV file, whatever its encoding and separator.</summary>
internal static class TextSheets
{
    private const int HeadLength = 1 << 15;

    public static Sheet Open(InputFile file, string? legacyEncoding, CancellationToken cancel)
    {
        using var scanned = file.Open();
        var (encoding, guess, lines) = TextEncodings.Detect(scanned, legacyEncoding, cancel);
        FileLimits.RequireRows(file.Name, lines);
        StreamReader Text() => new(file.Open(), encoding, detectEncodingFromByteOrderMarks: true, (int)Math.Clamp(file.Length, 1024, 1 << 16));

        var head = new char[Math.Min(file.Length, HeadLength)];
        using var start = Text();
        var separator = Separator(file.Name, head.AsSpan(0, start.ReadBlock(head)));
        using var firstRows = new CsvRowReader(file.Name, Text(), separator);
        return new Sheet(file.Name, null, firstRows)
        {
            Lines = (int)lines,
            Separator = separator,
            Encoding = guess,
            Open = () => new CsvRowReader(file.Name, Text(), separator),
        };
    }

    // The separator is the one that most lines have outside quotes; a decimal comma loses by the header line.
    private static char Separator(string fileName, ReadOnlySpan<char> head)
    {
        if (head.Count('\0') > 2 + head.Length / 20 || head.TrimStart() is ['<', ..] or ['%', 'P', 'D', 'F', ..] or [_, 'P', 'N', 'G', '\r', ..])
        {
            throw RefusalException.Invalid($"{fileName} is not a table. Save it as a workbook (.xlsx) or as CSV.");
        }
        if (head.TrimStart('"') is ['s', 'e', 'p', '=', var declared and (',' or ';' or '\t' or '|'), ..])
        {
            return declared;
        }
        const string Candidates = "\t;|,";
        var lines = new int[Candidates.Length];
        var (seen, quoted) = (0, false);
        for (var i = 0; i < head.Length; i++)
        {
            if (head[i] == '"')
            {
                quoted = !quoted && (i == 0 || head[i - 1] is '\n' or '\r' or '"' or ' ' || Candidates.Contains(head[i - 1]));
            }
            else if (!quoted && head[i] is '\n' or '\r')
            {
                seen = 0;
            }
            else if (!quoted && Candidates.IndexOf(head[i]) is >= 0 and var candidate && (seen & 1 << candidate) == 0)
            {
                seen |= 1 << candidate;
                lines[candidate]++;
            }
        }
        var best = 0;
        for (var i = 1; i < lines.Length; i++)
        {
            best = lines[i] > lines[best] ? i : best;
        }
        return lines[best] == 0 ? ',' : Candidates[best];
    }
}
