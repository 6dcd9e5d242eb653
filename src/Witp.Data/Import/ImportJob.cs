using Witp.Data.Files;
using Witp.Data.Tables;
using static System.FormattableString;

namespace Witp.Data.Import;

/// <summary>What the steps of one import share: the files, the mapping, and what the user must be told.</summary>
internal sealed class ImportJob(SheetSet sheets, ImportMapping mapping, Action<ImportProgress>? progress, CancellationToken cancel)
{
    private const int LongestValueShown = 60;

    private readonly HashSet<(string?, string?, int?, string?)> places = [];
    private readonly long allLines = Math.Max(1, sheets.Sheets.Sum(sheet => (long)sheet.Lines));

    public IReadOnlyList<Sheet> Sheets => sheets.Sheets;
    public ImportMapping Mapping => mapping;
    public CancellationToken Cancel => cancel;
    public List<ImportProblem> Problems { get; } = [];
    public List<string> Notes { get; } = [];
    public List<SheetData> Data { get; } = [];
    public Spellings Spellings { get; } = new();

    /// <summary>The tables whose sheets lack columns, so that further problems with them would only be echoes.</summary>
    public HashSet<TableSchema> Misshapen { get; } = [];
    public bool IsFull => Problems.Count >= TableChecks.MostProblems;

    /// <summary>Reads the sheets that hold a table.</summary>
    public void Read(IReadOnlyList<SheetLayout> layouts, bool mayLackColumns)
    {
        long linesBefore = 0, rowsBefore = 0;
        foreach (var layout in layouts)
        {
            if (layout.Table is null)
            {
                NoteUnread(layout);
            }
            else
            {
                var known = Problems.Count;
                LayoutChecks.Run(this, layout, mayLackColumns);
                if (Problems.Skip(known).Any(problem => problem.Remedy != Remedy.Encoding))
                {
                    Misshapen.Add(layout.Table);
                }
                var data = new SheetReader(this, layout).Read((line, rows) =>
                {
                    FileLimits.RequireRows(layout.Sheet.Label, rowsBefore + rows);
                    Step($"Reading {layout.Sheet.Label}", 0.85 * Math.Min(1, (double)(linesBefore + line) / allLines));
                });
                rowsBefore += data.Table.RowCount;
                Data.Add(data);
                if (data.Table.RowCount == 0 && layout.Table.IsRequired && Problems.Count == known)
                {
                    Note($"{layout.Sheet.Label} has no rows.");
                }
            }
            linesBefore += layout.Sheet.Lines;
        }
    }

    /// <summary>All rows that were read for a table; null if no sheet holds it.</summary>
    public Table? Joined(TableSchema schema) =>
        Data.FindAll(data => data.Table.Schema == schema) is { Count: > 0 } parts ? new Table(schema, parts.SelectMany(part => part.Table.Chunks)) : null;

    public void Step(string activity, double done)
    {
        cancel.ThrowIfCancellationRequested();
        progress?.Invoke(new ImportProgress(activity, done));
    }

    public void Note(FormattableString note) => Notes.Add(Invariant(note));

    /// <summary>Adds a problem, unless its cell has one already.</summary>
    public void Report(Sheet sheet, int? row, string? column, string? value, string message, Remedy? remedy = null)
    {
        if (!IsFull && (column is null || places.Add((sheet.FileName, sheet.SheetName, row, column))))
        {
            Problems.Add(new ImportProblem(message) { File = sheet.FileName, Sheet = sheet.SheetName, Row = row, Column = column, Value = Shown(value), Remedy = remedy });
        }
    }

    /// <summary>Puts the problems in the order of the files, after those that lie in none.</summary>
    public void SortProblems()
    {
        if (Problems.Count > 1)
        {
            var order = Sheets.Select(sheet => (sheet.FileName, sheet.SheetName)).ToList();
            var sorted = Problems.OrderBy(problem => order.IndexOf((problem.File!, problem.Sheet))).ThenBy(problem => problem.Row).ToList();
            Problems.Clear();
            Problems.AddRange(sorted);
        }
    }

    private static string? Shown(string? value) => string.IsNullOrEmpty(value) ? null
        : string.Concat(value.Take(LongestValueShown).Select(letter => char.IsControl(letter) ? '␣' : letter)) + (value.Length > LongestValueShown ? "…" : "");

    private void NoteUnread(SheetLayout layout)
    {
        if (layout.WhyUnread is { } reason)
        {
            Note($"{layout.Sheet.Label} was not read: {reason}");
        }
    }
}
