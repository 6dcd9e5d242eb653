using Witp.Data;
using Witp.Data.Editing;
using Witp.Data.Tables;
using Witp.Web.Shell;

namespace Witp.Web.Scenarios;

/// <summary>
/// Puts what was typed or pasted into a table. Pasted rows that bring their keys go to the rows with those keys, or
/// become new ones; anything else fills the cells that it lands on.
/// </summary>
internal sealed class TableEntry(TableSheet sheet, SheetEntry entry, EntryReader reader)
{
    private readonly TableSchema schema = sheet.Schema;
    private readonly Table table = sheet.Tables[sheet.Schema];

    public ScenarioTables Apply()
    {
        int[] named = [.. entry.Lines[0].Select(text => schema.Columns.ToList().FindIndex(column => EntryReader.Names(text, column)))];
        var hasHeadings = entry.IsPaste && !named.Contains(-1) && named.Distinct().Count() == named.Length;
        var columns = hasHeadings ? named : [.. Enumerable.Range(entry.Column, schema.Columns.Length - entry.Column)];
        var lines = entry.Lines.Index().Skip(hasHeadings ? 1 : 0).ToList();
        foreach (var (line, _) in lines.Where(line => line.Item.Skip(columns.Length).Any(text => text.Length > 0)))
        {
            reader.Report(line, $"It has more cells than the {Format.Count(columns.Length, "column")} that it would go into.");
        }
        var given = columns.Take(lines.Select(line => line.Item.Length).DefaultIfEmpty().Max());
        return entry.IsPaste && !Enumerable.Range(0, schema.KeyCount).Except(given).Any() ? ByKey(lines, columns) : ByPosition(lines, columns);
    }

    private ScenarioTables ByKey(List<(int Index, string[] Item)> lines, int[] columns)
    {
        lines.RemoveAll(line => line.Item.All(text => text.Length == 0));
        var rows = lines.ConvertAll(line =>
        {
            var row = new Cell[schema.Columns.Length];
            foreach (var (i, column) in columns.Index().Where(column => column.Index < line.Item.Length || column.Item < schema.KeyCount))
            {
                row[column] = Read(line.Index, column, line.Item.ElementAtOrDefault(i) ?? "");
            }
            return row;
        });
        reader.Finish();

        var firsts = new Dictionary<Cell[], Cell[]>(KeyComparer.Instance);
        foreach (var (line, row, existing) in lines.Zip(rows, table.RowsOf(rows)))
        {
            foreach (var column in Enumerable.Range(0, row.Length).Except(columns.Take(line.Item.Length)))
            {
                row[column] = existing?[column] ?? Cell.Blank;
            }
            if (!firsts.TryAdd(row[..schema.KeyCount], row))
            {
                Repeat(line.Index, firsts[row[..schema.KeyCount]], row, columns.Take(line.Item.Length).Contains(schema.KeyCount));
            }
        }
        reader.Finish();
        return sheet.Tables.With(table.WithRows(firsts.Values));
    }

    private void Repeat(int line, Cell[] first, Cell[] row, bool hasQuantity)
    {
        if (schema.AddsUp && hasQuantity)
        {
            first[^1] = (first[^1].Number ?? 0) + row[^1].Number;
        }
        else if (!first.SequenceEqual(row))
        {
            reader.Report(line, $"{CellWords.Row(schema, row)} is given twice, with different values.");
        }
    }

    private ScenarioTables ByPosition(List<(int Index, string[] Item)> lines, int[] columns)
    {
        if (entry.Row + lines.Count > sheet.RowCount)
        {
            throw RefusalException.Invalid($"Nothing was pasted: there is room for {Format.Count(sheet.RowCount - entry.Row, "row")} here, not {Format.Number(lines.Count)}. "
                + $"To add rows, paste them into the first column, starting with their {string.Join(", ", schema.Columns.Take(schema.KeyCount).Select(column => column.Label.ToLowerInvariant()))}.");
        }
        var changes = lines.SelectMany((line, i) => columns.Zip(line.Item, (column, text) => new CellChange(sheet.TableRow(entry.Row + i), column, Read(line.Index, column, text))))
            .Where(change => table[change.Row, change.Column] != change.Value).ToList();
        reader.Finish();

        var edited = table.With(changes);
        int[] rekeyed = [.. changes.Where(change => change.Column < schema.KeyCount).Select(change => change.Row).Distinct()];
        if (rekeyed.Length == 0)
        {
            return sheet.Tables.With(edited);
        }
        Cell[][] keys = [.. rekeyed.Select(row => edited.Row(row)[..schema.KeyCount])];
        var seen = new HashSet<Cell[]>(KeyComparer.Instance);
        if (keys.Zip(table.Find(keys)).FirstOrDefault(key => key.Second >= 0 || !seen.Add(key.First)).First is { } taken)
        {
            throw RefusalException.Invalid($"{CellWords.Row(schema, taken)} is already in this table.");
        }
        var renamed = rekeyed.Where(row => !table[row, 0].IsBlank).DistinctBy(row => table[row, 0]).ToDictionary(row => table[row, 0].ToString(), row => edited[row, 0].ToString());
        return References.Rename(sheet.Tables.With(edited), schema, renamed);
    }

    private Cell Read(int line, int column, string text) =>
        schema.AddsUp && column == schema.KeyCount && text.Length == 0 ? 0 : reader.Read(line, schema.Columns[column], text);
}
