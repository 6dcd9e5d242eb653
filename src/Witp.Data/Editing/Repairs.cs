using Witp.Data.Tables;

namespace Witp.Data.Editing;

/// <summary>Changes that settle a whole kind of problem in one step.</summary>
public static class Repairs
{
    /// <summary>Makes each store's total of each product whole cases, by adding what is missing to its last period with demand.</summary>
    public static ScenarioTables RoundUpToCases(ScenarioTables tables)
    {
        var products = tables[Schema.Products];
        var packs = Enumerable.Range(0, products.RowCount).Select(row => products[row, "case_pack"].Number ?? 1).ToArray();
        var totals = new Dictionary<DemandLine, (double Units, int LastPeriod)>();
        var slice = new DemandSlice(tables, new DemandFilter());
        slice.Visit(cell =>
        {
            if (packs[cell.Product] > 1 && cell.Quantity > 0)
            {
                var line = new DemandLine(cell.Store, cell.Product);
                var (units, last) = totals.GetValueOrDefault(line);
                totals[line] = (units + cell.Quantity, Math.Max(last, cell.Period));
            }
        });
        return slice.Rewrite(cell => totals.TryGetValue(new DemandLine(cell.Store, cell.Product), out var total) && total.LastPeriod == cell.Period
            ? cell.Quantity + Math.Ceiling(total.Units / packs[cell.Product]) * packs[cell.Product] - total.Units
            : cell.Quantity);
    }

    /// <summary>Removes the rows that are left beyond the last period when a scenario is shortened.</summary>
    public static ScenarioTables RemoveLatePeriods(ScenarioTables tables) =>
        tables.With([.. tables.All.Select(table => table.With(removed: LateRows(tables, table)))]);

    public static bool HasLatePeriods(ScenarioTables tables) => tables.All.Any(table => LateRows(tables, table).Any());

    private static IEnumerable<int> LateRows(ScenarioTables tables, Table table)
    {
        var (column, last) = (table.Schema.IndexOf("period"), tables.Setting("periods").Number);
        var first = 0;
        foreach (var chunk in column < 0 ? [] : table.Chunks)
        {
            for (var row = 0; row < chunk.RowCount; row++)
            {
                if (chunk.Numbers(column)[row] > last)
                {
                    yield return first + row;
                }
            }
            first += chunk.RowCount;
        }
    }
}
