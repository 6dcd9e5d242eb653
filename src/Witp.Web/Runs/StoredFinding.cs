using System.Text.Json;
using Witp.Data.Storage;
using Witp.Data.Tables;
using Witp.Solver;
using Witp.Web.Scenarios;

namespace Witp.Web.Runs;

/// <summary>A reason why a run has no plan, as the run keeps it. Its cell is named by key, so the link outlasts edits.</summary>
internal sealed record StoredFinding(string Message, string Remedy, string Table, IReadOnlyList<string> Key, string? Column)
{
    /// <summary>For <see cref="RunRecord.Explanation"/>.</summary>
    public static string ToJson(IEnumerable<Finding> findings, ScenarioData data) => JsonSerializer.Serialize(
        from finding in findings
        let key = CheckItem.Of(finding, data).Key
        select new StoredFinding(finding.Message, finding.Remedy, finding.Cell.Table, [.. key.Select(cell => cell.ToString())], finding.Cell.Column));

    public static IReadOnlyList<StoredFinding> Of(RunRecord run) => run.Explanation is null ? [] : JsonSerializer.Deserialize<StoredFinding[]>(run.Explanation)!;

    public CheckItem ToItem() => new(true, Message, Schema.Find(Table)!, [.. Key.Select(part => part.Length == 0 ? Cell.Blank : part)], Column) { Remedy = Remedy };
}
