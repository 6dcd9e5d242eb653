using Witp.Data.Files;
using Witp.Data.Tables;

namespace Witp.Data.Import;

/// <summary>Decides which table each sheet holds: by the mapping, else by its name, else by its headings.</summary>
internal static class LayoutGuess
{
    // Headings alone cannot tell these from products, demand and closed periods.
    private static readonly string[] NeedNames = ["sourcing", "arrivals"];

    // What the product itself puts beside the tables.
    private static readonly string[] Companions = ["summary", "readme"];

    public static List<SheetLayout> Of(IReadOnlyList<Sheet> sheets, ImportMapping mapping, IReadOnlyList<TableSchema> tables)
    {
        var givens = sheets.Select(sheet => GivenFor(sheet, sheets, mapping, tables)).ToList();
        var named = sheets.Select((sheet, i) => givens[i].Table is { } name
            ? tables.FirstOrDefault(table => table.Name == name) ?? (name == SheetMapping.Skip ? null : throw RefusalException.Invalid($"There is no table called {name}. The tables are {string.Join(", ", tables)}."))
            : tables.FirstOrDefault(table => Headings.Names(sheet.Name, table))).ToList();
        var isComplete = tables.All(table => !table.IsRequired || named.Contains(table));
        return [.. sheets.Select((sheet, i) =>
        {
            var isEmpty = sheet.Lines <= Sheet.SampleRows && sheet.Sample.All(row => Array.TrueForAll(row, cell => cell.Length == 0));
            if (named[i] is { } labelled && givens[i].Table is null && CleanTwin(sheet, labelled, sheets, named) is { } clean)
            {
                return new SheetLayout(sheet, null) { Given = givens[i], WhyUnread = $"{clean.Label} holds the {labelled} table." };
            }
            if (named[i] is { } table && (table.IsRequired || !isEmpty))
            {
                return ColumnGuess.Of(sheet, table, givens[i]);
            }
            if (givens[i].Table is not null || isEmpty || Companions.Contains(Headings.Plain(sheet.Name)) || (tables.Contains(PlanSchema.Inbound) && Headings.Names(sheet.Name, Schema.Stock)))
            {
                return new SheetLayout(sheet, null) { Given = givens[i] };
            }

            // Beside a table's own sheet, a look-alike is more often an old copy than more rows.
            var guess = sheet.IsHidden || PlanSchema.All.Except(tables).Any(other => Headings.Names(sheet.Name, other)) ? null : ByHeadings(sheet, tables, givens[i]);
            var why = sheet.IsHidden ? "it is hidden."
                : guess is null ? "its name and headings match no table."
                : named.Contains(guess.Table) ? $"it looks like {guess.Table}, which another sheet holds."
                : isComplete && givens[i].Columns.IsEmpty && !Headings.Names(sheet.Name.Split('(')[0], guess.Table!) ? $"it looks like {guess.Table}, but is not called so."
                : null;
            return why is null ? guess! : new SheetLayout(sheet, null) { Given = givens[i], WhyUnread = why };
        })];
    }

    // A plan's folder may hold inbound.csv and, in the workbook to hand out, the same rows as Purchases.
    private static Sheet? CleanTwin(Sheet sheet, TableSchema table, IReadOnlyList<Sheet> sheets, List<TableSchema?> named)
    {
        bool HasOwnName(Sheet other) => Headings.Plain(other.Name).StartsWith(Headings.Plain(table.Name), StringComparison.Ordinal);
        return HasOwnName(sheet) ? null : sheets.Where((other, i) => named[i] == table && HasOwnName(other)).FirstOrDefault();
    }

    private static SheetLayout? ByHeadings(Sheet sheet, IReadOnlyList<TableSchema> tables, SheetMapping given)
    {
        var longestHint = tables.Max(table => Headings.Hint(sheet.Name, table));
        (SheetLayout? Layout, int Score) best = (null, 3);
        foreach (var table in tables)
        {
            var hinted = longestHint > 0 && Headings.Hint(sheet.Name, table) == longestHint;
            if ((!hinted && NeedNames.Contains(table.Name)) || given.Columns.Keys.Concat(given.Values.Keys).Any(column => table.IndexOf(column) < 0))
            {
                continue;
            }
            var layout = ColumnGuess.Of(sheet, table, given);
            var found = table.Columns.Where((_, i) => layout.Gives(i)).Count();
            var score = table.Columns.Select((column, i) => layout.Gives(i) ? (column.IsRequired ? 3 : 2) : column.IsRequired ? -1 : 0).Sum() + (hinted ? 5 : 0);
            if (found >= (hinted ? 1 : 2) && layout.Gives(table.AddsUp ? 1 : 0) && score > best.Score)
            {
                best = (layout, score);
            }
        }
        return best.Layout;
    }

    private static SheetMapping GivenFor(Sheet sheet, IReadOnlyList<Sheet> sheets, ImportMapping mapping, IReadOnlyList<TableSchema> tables)
    {
        static bool IsCalled(Sheet sheet, string? name) =>
            new[] { sheet.Label, sheet.Name, sheet.FileName }.Contains(name, StringComparer.OrdinalIgnoreCase);

        bool HasColumns(SheetMapping given) => given.Columns.Values.Where(heading => heading.Length > 0).Select(Headings.Plain).ToList() is { Count: > 0 } wanted
            && sheet.Sample.Any(row => !wanted.Except(row.Select(Headings.Plain)).Any());


        // A column headed Store does not make stores.csv the demand.
        bool IsAnotherTable(SheetMapping given) => tables.Any(table => Headings.Names(sheet.Name, table)
            && ((given.Table ?? table.Name) != table.Name || given.Columns.Keys.Any(column => table.IndexOf(column) < 0)));
        return mapping.Sheets.IsEmpty ? new() : mapping.Sheets.Find(given => IsCalled(sheet, given.Sheet))
            ?? mapping.Sheets.Find(given => (given.Sheet is null && sheets.Count == 1) || (!sheets.Any(other => IsCalled(other, given.Sheet)) && HasColumns(given) && !IsAnotherTable(given)))
            ?? new();
    }
}
