namespace Witp.Benchmarks;

/// <summary>Figures for the page, which holds them between <c>&lt;!-- name --&gt;</c> and <c>&lt;!-- /name --&gt;</c>.</summary>
internal sealed record Section(string Name, string Markdown)
{
    /// <summary>A file to write, by its path from the page.</summary>
    public (string Path, string Text)? Attachment { get; init; }

    public static Section Of(string name, params IEnumerable<string> paragraphs) => new(name, string.Join("\n\n", paragraphs));

    /// <param name="headings">The headings of the columns, parted by bars.</param>
    /// <param name="labels">How many leading columns hold words; the others are aligned as numbers.</param>
    public static string Table(string headings, int labels, IEnumerable<string[]> rows)
    {
        var columns = headings.Split('|', StringSplitOptions.TrimEntries);
        string[][] lines = [columns, [.. columns.Select((_, column) => column < labels ? "---" : "--:")], .. rows];
        return string.Join('\n', lines.Select(cells => $"| {string.Join(" | ", cells)} |"));
    }

    /// <exception cref="InvalidDataException">The page has no place for this section.</exception>
    public void WriteTo(FileInfo page, string conditions)
    {
        var text = File.ReadAllText(page.FullName);
        string opening = $"<!-- {Name} -->", closing = $"<!-- /{Name} -->";
        int start = text.IndexOf(opening, StringComparison.Ordinal), end = text.IndexOf(closing, StringComparison.Ordinal);
        if (start < 0 || end < start)
        {
            throw new InvalidDataException($"{page.FullName} needs the lines {opening} and {closing}, in that order.");
        }
        if (Attachment is var (path, content))
        {
            var file = new FileInfo(Path.Combine(page.DirectoryName!, path));
            file.Directory!.Create();
            File.WriteAllText(file.FullName, content);
        }
        File.WriteAllText(page.FullName, $"{text[..start]}{opening}\n{Markdown}\n\n<sub>{conditions}</sub>\n\n{text[end..]}");
    }
}
