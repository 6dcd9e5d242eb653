using Witp.Data.Files;
using Witp.Data.Tables;

namespace Witp.Data.Import;

/// <summary>Finds a sheet's header row, and the columns of a given table in it.</summary>
internal static class ColumnGuess
{
    private const int MostRowsAboveHeader = 30;

    public static SheetLayout Of(Sheet sheet, TableSchema table, SheetMapping given)
    {
        if (given.Columns.Keys.Concat(given.Values.Keys).FirstOrDefault(name => table.IndexOf(name) < 0) is { } unknown)
        {
            throw RefusalException.Invalid($"The {table} table has no column called {unknown}. Its columns are {string.Join(", ", table.Columns)}.");
        }
        if (given.HeaderRow < 0 || given.HeaderRow > sheet.Sample.Count)
        {
            throw RefusalException.Invalid($"{sheet.Label}: the header row must be from 0 to {sheet.Sample.Count}.");
        }
        var words = table.Columns.Select(column => Headings.For(table, column)).ToList();
        SheetLayout At(int row) => WithHeaderAt(row, new SheetLayout(sheet, table) { Given = given }, words);
        if (given.HeaderRow is { } chosen)
        {
            return At(chosen);
        }
        var best = At(Math.Min(1, sheet.Sample.Count));
        for (var row = 2; row <= Math.Min(MostRowsAboveHeader, sheet.Sample.Count) && !IsWhole(best); row++)
        {
            var layout = At(row);
            best = Found(layout) > Found(best) || (Found(best) == 0 && Filled(sheet, row) > Filled(sheet, best.HeaderRow)) ? layout : best;
        }
        return table == Schema.Settings && !IsWhole(best) && given.Columns.IsEmpty && SettingsWithoutHeadings(At(0)) is { } bare ? bare : best;
    }

    private static int Filled(Sheet sheet, int row) => sheet.Sample[row - 1].Count(cell => cell.Length > 0);

    // A row of data has numbers that could pass for periods, so these count only beside a real heading.
    private static int Found(SheetLayout layout) => layout.Sources.Count(source => source >= 0) is var found and > 0 ? found + (layout.PeriodColumns.Count > 0 ? 2 : 0) : 0;

    private static bool IsWhole(SheetLayout layout) =>
        Found(layout) >= 2 && layout.Table!.Columns.Where((column, i) => column.IsRequired && !layout.Gives(i)).FirstOrDefault() is null;

    private static SheetLayout WithHeaderAt(int row, SheetLayout layout, List<List<string>> words)
    {
        var (table, given) = (layout.Table!, layout.Given);
        var cells = row == 0 ? [] : layout.Sheet.Sample[row - 1];
        var headings = Distinct(cells, row == 0 ? layout.Sheet.Sample.Select(line => line.Length).DefaultIfEmpty().Max() : cells.Length);
        var plain = Array.ConvertAll(cells, Headings.Plain);
        int Find(string heading) => Array.IndexOf(headings, heading) is >= 0 and var exact ? exact : Array.IndexOf(plain, Headings.Plain(heading));

        var sources = new int[table.Columns.Length];
        for (var i = 0; i < sources.Length; i++)
        {
            sources[i] = given.Columns.GetValueOrDefault(table.Columns[i].Name) is { Length: > 0 } heading ? Find(heading) : -1;
        }
        for (var i = 0; i < sources.Length; i++)
        {
            var isOpen = !given.Columns.ContainsKey(table.Columns[i].Name) && !given.Values.ContainsKey(table.Columns[i].Name);
            for (var word = 0; isOpen && sources[i] < 0 && word < words[i].Count; word++)
            {
                var position = Array.IndexOf(plain, words[i][word]);
                sources[i] = Array.IndexOf(sources, position) < 0 ? position : -1;
            }
        }

        var mayRunAcross = table is { AddsUp: true, KeyCount: 3 };
        IReadOnlyList<int> across = !mayRunAcross || given.FirstPeriodColumn is "" ? []
            : given.FirstPeriodColumn is { } first ? PeriodHeadings.Between(headings, Find(first), given.LastPeriodColumn is { } last ? Find(last) : headings.Length - 1)
            : sources[2] >= 0 && sources[3] >= 0 ? []
            : PeriodHeadings.Find(cells);
        if (across.Count > 0)
        {
            sources[2] = sources[3] = -1;
        }
        return layout with { HeaderRow = row, Headings = headings, Sources = sources, PeriodColumns = across };
    }

    private static SheetLayout? SettingsWithoutHeadings(SheetLayout layout)
    {
        var rows = layout.Sheet.Sample;
        var names = Enumerable.Range(0, Math.Max(0, layout.Headings.Count - 1))
            .FirstOrDefault(column => rows.Count(row => column < row.Length && Headings.Setting(row[column]) is not null) >= 2, -1);
        return names < 0 ? null : layout with { Sources = [names, names + 1] };
    }

    private static string[] Distinct(string[] cells, int count)
    {
        var seen = new HashSet<string>();
        var headings = new string[count];
        for (var i = 0; i < count; i++)
        {
            var heading = i < cells.Length ? string.Join(' ', cells[i].Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)) : "";
            headings[i] = heading.Length == 0 ? $"Column {Letters(i)}" : seen.Add(heading) ? heading : $"{heading} (column {Letters(i)})";
        }
        return headings;
    }

    private static string Letters(int column) => (column < 26 ? "" : Letters(column / 26 - 1)) + (char)('A' + column % 26);
}
