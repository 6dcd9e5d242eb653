using Witp.Data.Tables;
using Witp.Solver;
using Witp.Web.Shell;

namespace Witp.Web.Scenarios;

/// <summary>Something wrong, or probably wrong, with a scenario, and the cell to look at.</summary>
/// <param name="IsProblem">Whether it rules out a plan; if not, it is a warning.</param>
/// <param name="Message">A sentence.</param>
/// <param name="Table">The cell's table.</param>
/// <param name="Key">Its row's key; empty for a setting or a whole table.</param>
/// <param name="Column">The name of its column or setting.</param>
public sealed record CheckItem(bool IsProblem, string Message, TableSchema Table, IReadOnlyList<Cell> Key, string? Column)
{
    /// <summary>The smallest change that would help.</summary>
    public string? Remedy { get; init; }

    internal string Place => Key.Count > 0 ? CellWords.Place(Table, Key, Table.IndexOf(Column ?? ""))
        : Table == Schema.Settings && Column is not null ? CellWords.Place(Table, [Column])
        : Table.Label;

    /// <summary>2 problems and 1 warning.</summary>
    internal static string Count(IEnumerable<CheckItem> items) =>
        string.Join(" and ", items.CountBy(item => item.IsProblem).OrderBy(count => !count.Key).Select(count => Format.Count(count.Value, count.Key ? "problem" : "warning")));

    internal static CheckItem Of(Finding finding, ScenarioData data)
    {
        var table = Schema.Find(finding.Cell.Table)!;
        return new CheckItem(finding.RulesOutPlan, finding.Message, table, finding.Cell.Row is { } row ? RowKeys.Of(data, table, row) : [], finding.Cell.Column) { Remedy = finding.Remedy };
    }

    internal static CheckItem Of(ScenarioProblem problem, ScenarioTables tables)
    {
        var (name, row, column) = problem.Cell;
        var table = Schema.Find(name)!;

        // Most messages are the end of a sentence about their cell.
        var subject = (table == Schema.Settings ? SettingSchema.Find(column) : table.Columns.FirstOrDefault(known => known.Name == column))?.Label ?? "This table";
        var isTail = problem.Message.Split(' ')[0] is "must" or "needs" or "is" or "repeats";
        return new CheckItem(true, isTail ? $"{subject} {problem.Message}" : CellWords.Capitalized(problem.Message), table, row is { } at ? tables[table].Row(at)[..table.KeyCount] : [], column);
    }
}
