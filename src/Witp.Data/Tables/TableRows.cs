using Witp.Solver;

namespace Witp.Data.Tables;

/// <summary>
/// Finds the table rows behind references to a scenario's data. They differ for demand, stock and arrivals, which the
/// model sorts and adds up.
/// </summary>
public static class TableRows
{
    /// <summary>The same cells, with rows that are positions in <paramref name="tables"/>.</summary>
    public static IReadOnlyList<CellReference> Of(ScenarioTables tables, ScenarioData data, IReadOnlyList<CellReference> cells)
    {
        var found = cells.ToArray();
        foreach (var (schema, flows) in new[] { (Schema.Demand, data.Demand), (Schema.Stock, data.Stock), (Schema.Arrivals, data.Arrivals) })
        {
            var wanted = Enumerable.Range(0, found.Length).Where(i => found[i].Table == schema.Name && found[i].Row is not null).ToArray();
            var rows = Find(tables[schema], [.. wanted.Select(i => KeyOf(flows.Rows[found[i].Row!.Value], schema, data))]);
            foreach (var (i, row) in wanted.Zip(rows))
            {
                found[i] = found[i] with { Row = row };
            }
        }
        return found;
    }

    internal static IReadOnlyList<ScenarioProblem> Of(ScenarioTables tables, ScenarioData data, IReadOnlyList<ScenarioProblem> problems) =>
        [.. problems.Zip(Of(tables, data, [.. problems.Select(problem => problem.Cell)]), (problem, cell) => problem with { Cell = cell })];

    internal static RowKey KeyOf(TableChunk chunk, int row, int keyCount) =>
        new(chunk[row, 0], keyCount > 1 ? chunk[row, 1] : default, keyCount > 2 ? chunk[row, 2] : default);

    /// <summary>The first row with each key, in one pass over the table.</summary>
    internal static int?[] Find(Table table, IReadOnlyList<RowKey> keys)
    {
        var open = keys.ToHashSet();
        var rows = new Dictionary<RowKey, int?>();
        var first = 0;
        foreach (var chunk in table.Chunks)
        {
            for (var row = 0; row < chunk.RowCount && open.Count > 0; row++)
            {
                var key = KeyOf(chunk, row, table.Schema.KeyCount);
                if (open.Remove(key))
                {
                    rows[key] = first + row;
                }
            }
            first += chunk.RowCount;
        }
        return [.. keys.Select(key => rows.GetValueOrDefault(key))];
    }

    private static RowKey KeyOf(Flow flow, TableSchema schema, ScenarioData data) => new(
        flow.Site == Flow.Warehouse ? null : data.Stores[flow.Site].Id, data.Products[flow.Product].Id, schema.KeyCount > 2 ? flow.Period + 1 : Cell.Blank);
}

/// <summary>The key cells of a row; those that its table lacks are blank.</summary>
internal readonly record struct RowKey(Cell First, Cell Second = default, Cell Third = default);
