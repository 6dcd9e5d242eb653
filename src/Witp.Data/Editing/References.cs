using Witp.Data.Tables;

namespace Witp.Data.Editing;

/// <summary>Keeps other tables in step when a vendor, store or product is renamed or removed.</summary>
public static class References
{
    /// <summary>Gives new codes, by old code, wherever other tables refer to <paramref name="list"/>.</summary>
    public static ScenarioTables Rename(ScenarioTables tables, TableSchema list, IReadOnlyDictionary<string, string> codes) =>
        tables.With([.. Uses(tables, list, codes.ContainsKey).Select(use =>
            use.Table.With(use.Rows.Select(row => new CellChange(row, use.Column, codes[use.Table[row, use.Column].Text!]))).WithoutRepeats())]);

    /// <summary>Removes rows, and the rows of other tables that are about them.</summary>
    /// <exception cref="RefusalException">A vendor still supplies products.</exception>
    public static ScenarioTables Remove(ScenarioTables tables, TableSchema schema, IReadOnlyList<int> rows)
    {
        var rest = tables[schema].With(removed: rows);
        var gone = rows.Select(row => tables[schema][row, 0].ToString()).ToHashSet();
        gone.ExceptWith(rest.Chunks.SelectMany(chunk => chunk.Texts(0).ToArray()).Append(""));
        var uses = Uses(tables, schema, gone.Contains).ToList();
        if (uses.Find(use => use.Table.Schema == Schema.Products) is ({ } products, var column, [var first, ..]))
        {
            throw RefusalException.Invalid($"Vendor {products[first, column]} still supplies product {products[first, 0]}. Give its products another vendor, or remove them first.");
        }
        return tables.With([rest, .. uses.Select(use => use.Table.With(removed: use.Rows))]);
    }

    /// <summary>The table whose codes a cell holds, if any.</summary>
    public static TableSchema? ListOf(TableSchema schema, int column, Cell firstCell) =>
        NamesSiteByType(schema, column) ? Schema.SitesOfType(firstCell.Text) : Schema.Find(schema.Columns[column].References);

    private static bool NamesSiteByType(TableSchema schema, int column) => column == 1 && schema.IndexOf("type") == 0;

    private static IEnumerable<(Table Table, int Column, List<int> Rows)> Uses(ScenarioTables tables, TableSchema list, Func<string, bool> isCode) =>
        from table in tables.All
        from column in Enumerable.Range(0, table.Schema.Columns.Length)
        where table.Schema.Columns[column].References == list.Name || NamesSiteByType(table.Schema, column)
        let rows = table.RowsWhere([column], isCode).FindAll(row => ListOf(table.Schema, column, table[row, 0]) == list)
        where rows.Count > 0
        select (table, column, rows);
}
