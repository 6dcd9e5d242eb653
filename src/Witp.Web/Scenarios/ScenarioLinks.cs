using Witp.Data.Tables;

namespace Witp.Web.Scenarios;

/// <summary>The addresses of a scenario's pages, relative to the app's base.</summary>
internal static class ScenarioLinks
{
    public static string Overview(int id) => $"scenarios/{id}";

    public static string Table(int id, TableSchema table) => $"{Overview(id)}/tables/{table.Name}";

    /// <summary>A link that scrolls to a cell and marks it. It names the row by its key, so it outlasts edits. A setting is a column without a key.</summary>
    public static string Cell(int id, TableSchema table, IEnumerable<string> key, string? column) =>
        Table(id, table) + QueryString.Create(key.Select(part => KeyValuePair.Create("key", (string?)part))
            .Concat(column is null ? [] : [KeyValuePair.Create("column", (string?)column)]));

    public static string Import(int id, TableSchema? table = null) => $"import?scenario={id}{(table is null ? "" : $"&table={table.Name}")}";

    public static string History(int id) => $"{Overview(id)}/history";

    /// <summary>What a revision changed, from the one before or from another, which may belong to another scenario.</summary>
    public static string Difference(int id, int to, int? from = null, int? fromScenario = null) =>
        $"{History(id)}?to={to}{(from is null ? "" : $"&from={from}")}{(fromScenario is null || fromScenario == id ? "" : $"&with={fromScenario}")}";
}
