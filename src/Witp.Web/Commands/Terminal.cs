using Witp.Data;

namespace Witp.Web.Commands;

/// <summary>Results go to standard output, and everything else to standard error.</summary>
internal static class Terminal
{
    public static void Result(string line) => Console.Out.WriteLine(Printable(line));

    public static void Message(string line) => Console.Error.WriteLine(Printable(line));

    /// <summary>Prints rows as a table, with the first column to the left and the others to the right.</summary>
    public static void Table(IReadOnlyList<string[]> rows)
    {
        var widths = new int[rows[0].Length];
        foreach (var row in rows)
        {
            for (var i = 0; i < row.Length; i++)
            {
                widths[i] = Math.Max(widths[i], row[i].Length);
            }
        }
        foreach (var row in rows)
        {
            Result(string.Join("   ", row.Select((cell, i) => i == 0 ? cell.PadRight(widths[i]) : cell.PadLeft(widths[i]))).TrimEnd());
        }
    }

    /// <summary>Text from files must not move the cursor or change the terminal's settings.</summary>
    public static string Printable(string text) => string.Create(text.Length, text, (letters, source) =>
    {
        for (var i = 0; i < letters.Length; i++)
        {
            letters[i] = char.IsControl(source[i]) && source[i] != '\n' ? ' ' : source[i];
        }
    });

    /// <summary>Turns a failure to write to a path into a message.</summary>
    public static void Write(string path, Action write)
    {
        try
        {
            write();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException || (error is ArgumentException && path.Length == 0))
        {
            throw new RefusalException(Refusal.Invalid, $"Cannot write to \"{path}\": {error.Message}", error);
        }
    }
}
