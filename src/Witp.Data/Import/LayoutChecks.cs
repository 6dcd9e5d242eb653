using Witp.Data.Export;
using Witp.Data.Files;
using Witp.Data.Tables;

namespace Witp.Data.Import;

/// <summary>Reports what is missing or doubtful in a sheet's layout, and tells the user what was guessed.</summary>
internal static class LayoutChecks
{
    private const int MostListed = 8;

    /// <param name="job">The import.</param>
    /// <param name="layout">A sheet that holds a table.</param>
    /// <param name="mayLackColumns">Whether values that the sheet lacks can come from existing rows or from defaults.</param>
    public static void Run(ImportJob job, SheetLayout layout, bool mayLackColumns)
    {
        var (sheet, table) = (layout.Sheet, layout.Table!);
        if (job.Data.Find(earlier => earlier.Table.Schema == table && layout.Given.Table is null && Headings.Names(sheet.Name, table)
            && Headings.Plain(earlier.Layout.Sheet.Name) == Headings.Plain(sheet.Name)) is { } twin)
        {
            job.Report(sheet, null, null, null, $"{twin.Layout.Sheet.Label} holds the {table} table too. Leave one of them out.", Remedy.Columns);
        }
        CheckEncoding(job, sheet);
        if (sheet.Sample.All(row => Array.TrueForAll(row, cell => cell.Length == 0)))
        {
            job.Report(sheet, null, null, null, $"is empty, and the {table} table needs at least its headings.");
            return;
        }
        for (var i = 0; i < table.Columns.Length; i++)
        {
            CheckColumn(job, layout, i, mayLackColumns);
        }
        if (layout.Given.FirstPeriodColumn is { Length: > 0 } first && layout.PeriodColumns.Count == 0)
        {
            job.Report(sheet, null, null, null, $"there are no period columns from {first} to {layout.Given.LastPeriodColumn ?? "the last"}.", Remedy.Columns);
        }
        NoteGuesses(job, layout);
    }

    public static string List(IReadOnlyCollection<string> items) =>
        string.Join(", ", items.Take(MostListed)) + (items.Count > MostListed ? FormattableString.Invariant($" and {items.Count - MostListed:N0} more") : "");

    private static void CheckEncoding(ImportJob job, Sheet sheet)
    {
        if (sheet.Encoding == EncodingGuess.Unknown)
        {
            job.Report(sheet, null, null, null, "its encoding is neither Unicode nor Western European, so its letters cannot be told.", Remedy.Encoding);
        }
        else if (sheet.Encoding == EncodingGuess.Western)
        {
            job.Note($"{sheet.Label} is not Unicode, and was read as Western European text (Windows-1252).");
        }
    }

    private static void CheckColumn(ImportJob job, SheetLayout layout, int index, bool mayLackColumns)
    {
        var (sheet, table) = (layout.Sheet, layout.Table!);
        var column = table.Columns[index];
        var chosen = layout.Given.Columns.GetValueOrDefault(column.Name);
        var mayLack = !column.IsRequired ? table != Schema.Settings
            : (table == Schema.Demand && index == 0) || (mayLackColumns && index >= table.KeyCount && ImportDefaults.Lists.Contains(table));
        if (!layout.Gives(index) && (chosen is { Length: > 0 } || !mayLack))
        {
            var wanted = chosen is { Length: > 0 } ? $"no column is headed {chosen}" : $"no column was found for {column.Name}";
            job.Report(sheet, null, column.Name, null, $"{wanted}. The headings are {List(layout.Headings)}.", Remedy.Columns);
        }
        else if (chosen is null && layout.Sources[index] is >= 0 and var source && layout.HeaderRow > 0)
        {
            var cells = sheet.Sample[layout.HeaderRow - 1];
            var other = Array.FindLastIndex(cells, cell => Headings.Plain(cell) == Headings.Plain(cells[source]));
            if (other != source)
            {
                job.Report(sheet, layout.HeaderRow, layout.Headings[source], null, $"{layout.Headings[other]} could hold {column.Name} as well.", Remedy.Columns);
            }
        }
    }

    private static void NoteGuesses(ImportJob job, SheetLayout layout)
    {
        var table = layout.Table!;
        List<string> guesses = [], unread = [];
        for (var i = 0; i < table.Columns.Length && layout.HeaderRow > 0; i++)
        {
            var column = table.Columns[i];
            if (!layout.HasOwnHeading(i) && !layout.Given.Columns.ContainsKey(column.Name))
            {
                guesses.Add($"{column.Name} from {layout.HeadingOf(i)}");
            }
        }
        if (layout.PeriodColumns.Count > 0)
        {
            guesses.Add($"periods from the columns {layout.Headings[layout.PeriodColumns[0]]} to {layout.Headings[layout.PeriodColumns[^1]]}");
        }
        if (guesses.Count > 0 || (layout.Given.Table is null && !Headings.Names(layout.Sheet.Name, table)))
        {
            job.Note($"{layout.Sheet.Label} was read as {table}{(guesses.Count > 0 ? ", with " : "")}{string.Join(", ", guesses)}.");
        }
        for (var i = 0; i < layout.Headings.Count && layout.HeaderRow > 0; i++)
        {
            if (!layout.Sources.Contains(i) && !layout.PeriodColumns.Contains(i) && layout.Sheet.Sample[layout.HeaderRow - 1][i] is not ("" or Template.HelpHeading))
            {
                unread.Add(layout.Headings[i]);
            }
        }
        // A plan that was handed out carries names and dates for its readers.
        if (unread.Count > 0 && !PlanSchema.All.Contains(table))
        {
            job.Note($"{layout.Sheet.Label}: these columns were not read: {List(unread)}.");
        }
    }
}
