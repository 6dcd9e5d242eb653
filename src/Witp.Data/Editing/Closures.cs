using Witp.Data.Tables;

namespace Witp.Data.Editing;

/// <summary>Closes or reopens sites for many periods in one step.</summary>
/// <param name="Type">As in the closed table: warehouse, vendor or store.</param>
/// <param name="Code">One vendor or store; null for all of the type.</param>
/// <param name="Periods">Counted from 1.</param>
public sealed record Closures(string Type, string? Code, IReadOnlyList<int> Periods)
{
    public ScenarioTables Close(ScenarioTables tables) => tables.With(tables[Schema.Closed].WithRows(Rows(tables)));

    public ScenarioTables Reopen(ScenarioTables tables) => tables.With(tables[Schema.Closed].WithoutRepeats().WithoutRows(Rows(tables)));

    private Cell[][] Rows(ScenarioTables tables)
    {
        IReadOnlyList<string> codes = Schema.SitesOfType(Type) is not { } sites ? [""]
            : Code is null ? CodeList.Of(tables[sites]).Codes
            : CodeList.Of(tables[sites]).PositionOf(Code) >= 0 ? [Code]
            : throw RefusalException.Invalid($"There is no {Type} {Code}. Give its code as in the {sites.Name} table, or leave it blank for all {sites.Name}.");
        return [.. codes.SelectMany(code => Periods.Select(period => new Cell[] { Type, code, period }))];
    }
}
