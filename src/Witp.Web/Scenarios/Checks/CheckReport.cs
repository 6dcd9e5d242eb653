using System.Runtime.CompilerServices;
using Witp.Data.Editing;
using Witp.Data.Tables;
using Witp.Solver;

namespace Witp.Web.Scenarios;

/// <summary>What the quick checks find in some tables. Everyone who looks at the same tables shares one report.</summary>
public sealed class CheckReport
{
    private const int BigDemandRows = 50_000;

    private static readonly ConditionalWeakTable<ScenarioTables, Lazy<Task<CheckReport>>> Made = [];
    private static readonly SemaphoreSlim BigTurn = new(1);

    private readonly IReadOnlyList<ScenarioProblem> problems;

    private CheckReport(ScenarioTables tables)
    {
        Tables = tables;
        var scenario = tables.ToScenario(out problems);
        Items = scenario is null
            ? [.. problems.Select(problem => CheckItem.Of(problem, tables))]
            : [.. ScenarioChecks.Problems(scenario).Concat(ScenarioChecks.Warnings(scenario)).Select(finding => CheckItem.Of(finding, scenario.Data))];
        HasLatePeriods = problems.Any(problem => problem.Cell.Column == "period") && Repairs.HasLatePeriods(tables);
    }

    internal ScenarioTables Tables { get; }
    internal IReadOnlyList<CheckItem> Items { get; }

    /// <summary>Whether the tables are a scenario at all. A valid one may still have no plan.</summary>
    internal bool IsValid => problems.Count == 0;
    internal bool HasBrokenCases => problems.Any(problem => problem.IsBrokenCase);
    internal bool HasLatePeriods { get; }

    internal static Task<CheckReport> OfAsync(ScenarioTables tables) => Made.GetValue(tables, key => new(() => MakeAsync(key))).Value;

    /// <summary>The faults of a table's cells; none if the table has changed since it was checked.</summary>
    internal ILookup<(int Row, string Column), string> ProblemsIn(Table table) => problems.Zip(Items)
        .Where(pair => pair.First.Cell is { Row: not null, Column: not null } && pair.Second.Table == table.Schema && Tables[table.Schema] == table)
        .ToLookup(pair => (pair.First.Cell.Row!.Value, pair.First.Cell.Column!), pair => pair.Second.Message);

    internal string? ProblemOf(Column setting) => problems.FirstOrDefault(problem => problem.Cell == new CellReference(Schema.Settings.Name, null, setting.Name))?.Message;

    // Every edit of a big scenario asks for a slow check. In turn and off the thread pool, these leave room for the edits themselves.
    private static async Task<CheckReport> MakeAsync(ScenarioTables tables)
    {
        if (tables[Schema.Demand].RowCount < BigDemandRows)
        {
            return await Task.Run(() => new CheckReport(tables));
        }
        await BigTurn.WaitAsync();
        try
        {
            return await Task.Factory.StartNew(() => new CheckReport(tables), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
        finally
        {
            BigTurn.Release();
        }
    }
}
