using Witp.Data.Editing;
using Witp.Data.Tables;
using Witp.Solver;
using static System.FormattableString;

namespace Witp.Data.Import;

/// <summary>Puts the rows that were read into a scenario's tables, in place of the old ones or among them.</summary>
internal sealed class TableMerge(ImportJob job, ImportDefaults defaults, ScenarioTables tables, bool skipsTidying)
{
    private readonly ImportMapping mapping = job.Mapping;
    private ScenarioTables tables = tables;

    public ScenarioTables Run()
    {
        PutLists(schema => schema.IndexOf("period") < 0);
        var numbering = new PeriodNumbering(job, tables);
        tables = numbering.Run();
        PutLists(schema => schema.IndexOf("period") >= 0);
        job.Data.FindAll(data => data.Table.Schema == Schema.Demand && data.Layout.Headings.Count > 0 && !data.Layout.Gives(0)).ForEach(GiveStore);
        var before = tables;
        tables = tables.With(Schema.All.Where(schema => schema.AddsUp && !mapping.Merge).Select(job.Joined).OfType<Table>());
        tables = mapping.CreateMissing ? defaults.Complete(tables) : tables;
        foreach (var schema in Schema.All)
        {
            job.Cancel.ThrowIfCancellationRequested();
            if (schema.AddsUp && job.Joined(schema) is { } rows)
            {
                tables = tables.With(Tidied(rows, before[schema], numbering.LeftRowsOut));
            }
        }
        return tables;
    }

    private void PutLists(Func<TableSchema, bool> chosen)
    {
        foreach (var schema in Schema.All)
        {
            if (!schema.AddsUp && chosen(schema) && job.Joined(schema) is { } rows)
            {
                tables = tables.With(mapping.Merge ? job.Data.Where(data => data.Table.Schema == schema).Aggregate(tables[schema], Merged) : WithinPeriods(rows));
            }
        }
    }

    // A column that the sheet lacks keeps its values.
    private static Table Merged(Table table, SheetData data)
    {
        var rows = WithinPeriods(data.Table).Rows().ToList();
        var old = table.RowsOf(rows);
        return table.WithRows(rows.Select((row, i) => row.Select((cell, column) => data.Layout.Gives(column) || old[i] is null ? cell : old[i]![column]).ToArray()));
    }

    private static Table WithinPeriods(Table table) => table.Schema.IndexOf("period") is >= 0 and var column
        ? table.With(removed: Enumerable.Range(0, table.RowCount).Where(row => table[row, column].IsBlank))
        : table;

    private void GiveStore(SheetData data)
    {
        var stores = tables[Schema.Stores];
        var store = stores.RowCount == 1 ? stores[0, 0] : stores.RowCount == 0 && mapping.CreateMissing ? defaults.Use(Schema.Demand, Schema.Demand.Columns[0]) : Cell.Blank;
        if (store.IsBlank)
        {
            job.Report(data.Layout.Sheet, null, "store", null, $"no column was found for store. The headings are {LayoutChecks.List(data.Layout.Headings)}.", Remedy.Columns);
            return;
        }
        job.Note($"{data.Layout.Sheet.Label} has no store column, so all its demand is for \"{store}\".");
        data.Table = new Table(Schema.Demand, data.Table.Chunks.Select(chunk => chunk.With(0, new ChunkColumn(null, new ushort[chunk.RowCount], [store.ToString()]))));
    }

    private Table Tidied(Table rows, Table old, bool leftRowsOut)
    {
        var sheets = job.Data.FindAll(data => data.Table.Schema == rows.Schema);
        var (hasReturns, hasFractions) = (sheets.Exists(data => data.FirstReturn is not null), sheets.Exists(data => data.HasFractions));
        if (skipsTidying && !(hasReturns || hasFractions || leftRowsOut || mapping.Merge || mapping.RoundUpToCases))
        {
            return rows;
        }
        rows = hasReturns ? WithReturnsSettled(rows, sheets.Find(data => data.FirstReturn is not null)!) : rows;
        if (rows.Schema.KeyCount > 2 && rows.Chunks.Any(chunk => Array.Exists(chunk.Numbers(2).ToArray(), period => period is < 1 or > Scenario.MaxPeriods)))
        {
            // Validation refuses these periods, and nothing else about the rows should distract from that.
            return WithinPeriods(rows).WithNumbers(3, quantity => Math.Max(0, Math.Round(quantity)));
        }
        var quantities = new Quantities(rows, tables);
        if (quantities.RaiseToZero() is > 0 and var unmatched)
        {
            job.Note($"{unmatched:#,0.##} returned units were more than the demand in their periods, and were left out.");
        }
        if (hasFractions && quantities.Round() is { Changed: > 0 } rounding)
        {
            job.Note($"{rounding.Changed:N0} fractional quantities were rounded so that totals hold: {rounding.Before:#,0.##} units became {rounding.After:N0}.");
        }
        if (mapping.Merge)
        {
            quantities.FillFrom(old);
        }
        return quantities.ToTable();
    }

    private Table WithReturnsSettled(Table rows, SheetData first)
    {
        var returns = rows.Chunks.SelectMany(chunk => Array.FindAll(chunk.Numbers(3).ToArray(), quantity => quantity < 0)).ToList();
        var what = Invariant($"{returns.Count:N0} {(returns.Count == 1 ? "return" : "returns")} ({-returns.Sum():#,0.##} units)");
        if (mapping.Returns is null)
        {
            first.Report(job, first.FirstReturn!.Value, 3, first.Table[first.FirstReturn.Value, 3].ToString(), $"is negative, and demand cannot be. The demand has {what}.", Remedy.Returns);
        }
        else
        {
            job.Note($"{(mapping.Returns == Returns.Skip ? $"Left out {what}" : $"Took {what} off the demand")}.");
        }
        return mapping.Returns == Returns.Subtract ? rows : rows.WithNumbers(3, quantity => Math.Max(0, quantity));
    }
}
