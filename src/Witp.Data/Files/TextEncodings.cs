using System.Buffers;
using System.Text;

namespace Witp.Data.Files;

internal enum EncodingGuess
{
    Certain,

    /// <summary>Not Unicode, and it reads like a western language.</summary>
    Western,

    /// <summary>Not Unicode, with runs of letters that no western language has.</summary>
    Unknown,
}

/// <summary>Works out how a text file is encoded.</summary>
public static class TextEncodings
{
    /// <summary>The code pages in which spreadsheets commonly save text, with the languages that use them.</summary>
    public static IReadOnlyList<(string Name, string Label)> Common =>
    [
        ("windows-1252", "Western European"), ("windows-1250", "Central European"), ("windows-1251", "Cyrillic"), ("windows-1253", "Greek"),
        ("windows-1254", "Turkish"), ("shift_jis", "Japanese"), ("gb2312", "Simplified Chinese"), ("big5", "Traditional Chinese"), ("ks_c_5601-1987", "Korean"),
    ];

    internal static Encoding Named(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            return name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) && int.TryParse(name.AsSpan(2), out var page) ? Encoding.GetEncoding(page) : Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw RefusalException.Invalid($"There is no encoding called {name}. Try one of {string.Join(", ", Common.Select(common => common.Name))}.");
        }
    }

    /// <summary>Reads the whole stream, since the first letter outside ASCII may come on the last line.</summary>
    /// <param name="stream">The file.</param>
    /// <param name="legacy">The encoding to use if it is not Unicode.</param>
    /// <param name="cancel">Ends the scan.</param>
    internal static (Encoding Encoding, EncodingGuess Guess, long Lines) Detect(Stream stream, string? legacy, CancellationToken cancel)
    {
        var buffer = new byte[1 << 16];
        Encoding? wide = null;
        var marked = false;
        long feeds = 0, returns = 0, valid = 0, invalid = 0, foreign = 0;
        for (int kept = 0, length; (length = kept + stream.ReadAtLeast(buffer.AsSpan(kept), buffer.Length - kept, throwOnEndOfStream: false)) > kept && Math.Max(feeds, returns) <= FileLimits.MostRows;)
        {
            cancel.ThrowIfCancellationRequested();
            ReadOnlySpan<byte> block = buffer.AsSpan(0, length);
            if (feeds + returns + valid + invalid == 0)
            {
                (wide, marked) = (wide ?? Wide(block), marked || block is [0xEF, 0xBB, 0xBF, ..]);
            }
            (feeds, returns) = (feeds + block.Count((byte)'\n'), returns + block.Count((byte)'\r'));
            kept = 0;
            for (int at; wide is null && (at = block.IndexOfAnyInRange((byte)0x80, (byte)0xFF)) >= 0;)
            {
                block = block[at..];
                var status = Rune.DecodeFromUtf8(block, out _, out var used);
                if (status == OperationStatus.NeedMoreData && length == buffer.Length)
                {
                    block.CopyTo(buffer);
                    kept = block.Length;
                    break;
                }
                valid += status == OperationStatus.Done ? 1 : 0;
                invalid += status == OperationStatus.Done ? 0 : 1;
                foreign += status != OperationStatus.Done && IsNotWestern(block) ? 1 : 0;
                block = block[used..];
            }
        }
        var lines = Math.Max(feeds, returns);
        return wide is not null || marked || invalid == 0 ? (wide ?? Encoding.UTF8, EncodingGuess.Certain, lines)
            : legacy is not null ? (Named(legacy), EncodingGuess.Certain, lines)
            : valid > 2 * invalid ? (Encoding.UTF8, EncodingGuess.Certain, lines)
            : (Named("windows-1252"), foreign * 5 > invalid || valid * 2 > invalid ? EncodingGuess.Unknown : EncodingGuess.Western, lines);
    }

    // Western words have few accents in a row, and Windows-1252 has no letters at these places.
    private static bool IsNotWestern(ReadOnlySpan<byte> text) => text is [>= 0x80, >= 0x80, >= 0x80, ..] or [0x81 or 0x82 or 0x83 or (>= 0x86 and <= 0x89) or 0x8D or 0x8F or 0x90 or 0x9D, ..];

    private static Encoding? Wide(ReadOnlySpan<byte> start) => start switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0xFF, 0xFE, ..] or [> 0, 0, > 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, > 0, 0, > 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };
}
