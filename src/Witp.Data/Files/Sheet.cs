namespace Witp.Data.Files;

/// <summary>One grid of cells: a text file, or a sheet of a workbook.</summary>
public sealed class Sheet
{
    internal const int SampleRows = 60;

    internal Sheet(string fileName, string? sheetName, RowReader firstRows)
    {
        (FileName, SheetName) = (fileName, sheetName);
        var sample = new List<string[]>();
        while (sample.Count < SampleRows && firstRows.Read())
        {
            var cells = new string[firstRows.Count];
            for (var i = 0; i < cells.Length; i++)
            {
                cells[i] = firstRows[i].ToString();
            }
            sample.Add(cells);
        }
        Sample = sample;
    }

    public string FileName { get; }

    /// <summary>Null for a text file.</summary>
    public string? SheetName { get; }

    /// <summary>The sheet's name, or the file's without folder and extension.</summary>
    public string Name => SheetName ?? Path.GetFileNameWithoutExtension(FileName);

    public string Label => SheetName is null ? FileName : $"{FileName}, sheet {SheetName}";

    /// <summary>The first rows, as text.</summary>
    public IReadOnlyList<string[]> Sample { get; }

    /// <summary>The number of lines, with titles and empty ones.</summary>
    public int Lines { get; internal init; }

    internal bool IsHidden { get; init; }

    /// <summary>Null for a sheet of a workbook.</summary>
    internal char? Separator { get; init; }

    internal EncodingGuess Encoding { get; init; }

    internal Func<RowReader> Open { get; init; } = null!;
}
