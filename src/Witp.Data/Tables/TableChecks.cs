using Witp.Solver;
using static System.FormattableString;

namespace Witp.Data.Tables;

/// <summary>Checks tables cell by cell against their schema, and turns those of quantities into flows.</summary>
internal sealed class TableChecks
{
    public const int MostProblems = 1000;

    /// <summary>How the message begins for periods that were counted from 0.</summary>
    public const string PeriodZero = "period 0 ";

    // One misspelt store in a hundred thousand rows is one problem.
    private readonly HashSet<(string Table, string Column, string Message)> reported = [];

    public List<ScenarioProblem> Problems { get; } = [];

    /// <summary>The position of each identifier, by the name of its table.</summary>
    public Dictionary<string, Dictionary<string, int>> Ids { get; } = [];

    public int Periods { get; set; } = Scenario.MaxPeriods;

    /// <summary>Whether the problem is an identifier that is not in its list, or in the given list.</summary>
    public static bool IsUnknownId(ScenarioProblem problem, string list = "") => problem.Message.Contains($" is not in the {list}", StringComparison.Ordinal);

    public void Report(TableSchema table, int? row, string? column, string message)
    {
        if (Problems.Count < MostProblems)
        {
            Problems.Add(new ScenarioProblem(new CellReference(table.Name, row, column), message));
        }
    }

    public void CheckCells(Table table)
    {
        var first = 0;
        foreach (var chunk in table.Chunks)
        {
            for (var column = 0; column < table.Schema.Columns.Length && Problems.Count < MostProblems; column++)
            {
                if (table.Schema.Columns[column].IsNumeric)
                {
                    CheckNumbers(table.Schema, column, chunk, first);
                }
                else
                {
                    CheckTexts(table.Schema, column, chunk, first);
                }
            }
            first += chunk.RowCount;
        }
    }

    /// <summary>Reports the first row in which an identifier is not in the list that it refers to.</summary>
    public void CheckReference(TableSchema table, int row, string column, string list, string id)
    {
        if (Ids.TryGetValue(list, out var ids) && !ids.ContainsKey(id) && Problems.Count < MostProblems && reported.Add((table.Name, column, list + id)))
        {
            var like = ids.Count > 100_000 ? null : ids.Keys.FirstOrDefault(known =>
                string.Equals(known.TrimStart('0').Normalize(), id.TrimStart('0').Normalize(), StringComparison.OrdinalIgnoreCase));
            Report(table, row, column, $"{list[..^1]} {id} is not in the {list} table{(like is null ? "." : $", though {like} is.")}");
        }
    }

    /// <summary>For a table of quantities that has passed <see cref="CheckCells"/>.</summary>
    public FlowTable ToFlows(Table table)
    {
        var schema = table.Schema;
        var flows = GC.AllocateUninitializedArray<Flow>(table.RowCount);
        var next = 0;
        foreach (var chunk in table.Chunks)
        {
            int[] sites = Positions(chunk.Texts(0), Ids[schema.Columns[0].References!]), products = Positions(chunk.Texts(1), Ids[Schema.Products.Name]);
            ReadOnlySpan<ushort> siteCodes = chunk.Codes(0), productCodes = chunk.Codes(1);
            ReadOnlySpan<double> periods = schema.KeyCount > 2 ? chunk.Numbers(2) : [], quantities = chunk.Numbers(schema.KeyCount);
            for (var row = 0; row < quantities.Length; row++)
            {
                flows[next++] = new Flow(sites[siteCodes[row]], products[productCodes[row]], periods.IsEmpty ? 0 : (int)periods[row] - 1, (int)quantities[row]);
            }
        }
        try
        {
            return FlowTable.Adopt(flows, flows.Length);
        }
        catch (OverflowException)
        {
            Report(schema, null, "quantity", Invariant($"repeated rows add up to more than {Scenario.MaxUnitsOfProduct:N0} units; count in larger units."));
            return FlowTable.Empty;
        }
    }

    private static int[] Positions(ReadOnlySpan<string> texts, Dictionary<string, int> ids)
    {
        var positions = new int[texts.Length];
        for (var i = 0; i < positions.Length; i++)
        {
            positions[i] = texts[i].Length == 0 ? Flow.Warehouse : ids[texts[i]];
        }
        return positions;
    }

    private void CheckNumbers(TableSchema table, int index, TableChunk chunk, int first)
    {
        var column = table.Columns[index];
        var numbers = chunk.Numbers(index);
        double least = column.Least, most = column.Kind == ColumnKind.Period ? Periods : column.Most;
        var whole = column.Kind != ColumnKind.Number;
        for (var row = 0; row < numbers.Length; row++)
        {
            var number = numbers[row];
            if (whole && number >= least && number <= most && number == (int)number)
            {
                continue;
            }
            if (column.Kind == ColumnKind.Period && (number < least || number > most))
            {
                var outside = Invariant($"period {number} is outside the scenario's periods, 1 to {Periods}.");
                if (reported.Count < 2 * MostProblems && reported.Add((table.Name, column.Name, outside)))
                {
                    Report(table, first + row, column.Name, outside);
                }
            }
            else if (Problems.Count < MostProblems && column.Check((Cell)number) is { } fault)
            {
                Report(table, first + row, column.Name, fault);
            }
        }
    }

    private void CheckTexts(TableSchema table, int index, TableChunk chunk, int first)
    {
        var column = table.Columns[index];
        var texts = chunk.Texts(index);
        var codes = chunk.Codes(index);
        var ids = column.References is { } list ? Ids.GetValueOrDefault(list) : null;
        for (var code = 0; code < texts.Length && Problems.Count < MostProblems; code++)
        {
            if (ids is not null && ids.ContainsKey(texts[code]))
            {
                continue;
            }
            if (column.Check(texts[code]) is { } fault)
            {
                for (var row = 0; row < codes.Length; row++)
                {
                    if (codes[row] == code)
                    {
                        Report(table, first + row, column.Name, fault);
                    }
                }
            }
            else if (ids is not null && texts[code].Length > 0)
            {
                CheckReference(table, first + codes.IndexOf((ushort)code), column.Name, column.References!, texts[code]);
            }
        }
    }
}
