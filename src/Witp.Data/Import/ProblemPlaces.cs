using Witp.Data.Tables;
using Witp.Solver;

namespace Witp.Data.Import;

/// <summary>Traces problems in finished tables back to the cells in the files that caused them.</summary>
internal static class ProblemPlaces
{
    /// <returns>The problems that lie in no file.</returns>
    public static List<ImportProblem> Report(ImportJob job, IEnumerable<Table> tables, IReadOnlyList<ScenarioProblem> problems)
    {
        var elsewhere = new List<ImportProblem>();
        foreach (var table in tables)
        {
            var open = problems.Where(problem => problem.Cell.Table == table.Schema.Name).ToList();
            foreach (var data in job.Data.Where(data => open.Count > 0 && data.Table.Schema == table.Schema))
            {
                var rows = TableRows.Find(data.Table, [.. open.Select(problem => KeyOf(table, problem.Cell))]);
                open = [.. open.Where((problem, i) => rows[i] is not { } row || !Report(job, data, row, problem))];
            }
            elsewhere.AddRange(open.Select(problem => WithoutRow(job, table, problem)));
        }
        return elsewhere;
    }

    private static RowKey KeyOf(Table table, CellReference cell)
    {
        Cell Key(int column) => column < table.Schema.KeyCount ? table[cell.Row!.Value, column] : Cell.Blank;
        return cell.Row is not null ? new RowKey(Key(0), Key(1), Key(2)) : new RowKey(table.Schema == Schema.Settings ? cell.Column : "\n");
    }

    private static bool Report(ImportJob job, SheetData data, int row, ScenarioProblem problem)
    {
        var schema = data.Table.Schema;
        var isSetting = schema == Schema.Settings && problem.Cell.Row is null;
        var column = isSetting ? 1 : schema.IndexOf(problem.Cell.Column ?? "");
        if (column >= 0 && !data.Layout.Gives(column))
        {
            // One problem for the column, not one for each of its rows.
            job.Report(data.Layout.Sheet, null, problem.Cell.Column, null, "the file has no such column, and new rows need it.", Remedy.CreateMissing);
            return true;
        }
        var remedy = RemedyOf(job, problem);
        var value = column < 0 || remedy is not (null or Remedy.CreateMissing) ? null : data.Table[row, column].ToString();
        data.Report(job, row, column, value, isSetting ? $"{problem.Cell.Column} {problem.Message}" : problem.Message, remedy);
        return true;
    }

    private static ImportProblem WithoutRow(ImportJob job, Table table, ScenarioProblem problem)
    {
        var sheet = job.Data.Find(data => data.Table.Schema == table.Schema)?.Layout.Sheet;
        var key = problem.Cell.Row is { } row ? string.Join(" / ", table.Row(row).Take(table.Schema.KeyCount).Where(cell => !cell.IsBlank)) + ", " : "";
        return new ImportProblem(problem.Message)
        {
            File = problem.Cell.Row is null ? sheet?.FileName : null,
            Sheet = problem.Cell.Row is null ? sheet?.SheetName : null,
            Table = table.Schema.Name,
            Column = problem.Cell.Column is { } column ? key + column : null,
            Remedy = RemedyOf(job, problem),
        };
    }

    private static Remedy? RemedyOf(ImportJob job, ScenarioProblem problem) =>
        problem.IsBrokenCase ? Remedy.RoundUpToCases
        : problem.Cell.Column == "period" && problem.Message.StartsWith(TableChecks.PeriodZero, StringComparison.Ordinal) ? Remedy.FirstPeriod
        : !job.Mapping.CreateMissing && problem.Cell.Column != "name" && TableChecks.IsUnknownId(problem) ? Remedy.CreateMissing
        : null;
}
