using System.Text;
using Witp.Data.Files;
using Witp.Data.Import;
using Witp.Data.Tables;
using Witp.Solver;

namespace Witp.Data.Tests.Files;

/// <summary>Imports files that are held in memory.</summary>
internal static class Imports
{
    public static ImportMapping Creating { get; } = new() { CreateMissing = true };

    public static InputFile Text(string name, string content) => InputFile.InMemory(name, Encoding.UTF8.GetBytes(content));

    public static InputFile Written(string name, Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return InputFile.InMemory(name, stream.ToArray());
    }

    public static async Task<InputFile> WrittenAsync(string name, Func<Stream, Task> write)
    {
        using var stream = new MemoryStream();
        await write(stream);
        return InputFile.InMemory(name, stream.ToArray());
    }

    public static ScenarioImportResult Preview(IReadOnlyList<InputFile> files, ImportMapping? mapping = null, ScenarioTables? into = null)
    {
        using var sheets = SheetSet.Open(files, mapping?.Encoding);
        return new ScenarioImport(sheets, mapping ?? new()) { Into = into }.Run();
    }

    /// <summary>Makes a whole scenario of one demand file.</summary>
    public static ScenarioImportResult PreviewDemand(string content, ImportMapping? mapping = null) => Preview([Text("demand.csv", content)], mapping ?? Creating);

    public static PlanImportResult PreviewPlan(Scenario scenario, params IReadOnlyList<InputFile> files)
    {
        using var sheets = SheetSet.Open(files);
        return new PlanImport(sheets, new(), scenario).Run();
    }

    /// <summary>The rows of one table of a sound import, each as its filled cells with spaces between.</summary>
    public static string[] Rows(this ScenarioImportResult result, TableSchema schema)
    {
        Assert.Empty(result.Problems);
        return [.. result.Tables[schema].Rows().Select(row => string.Join(' ', row.Where(cell => !cell.IsBlank)))];
    }

    public static string[] Messages(this ImportResult result) => [.. result.Problems.Select(problem => problem.ToString())];

    /// <summary>Every cell that a scenario holds, as text in which a failed comparison shows the place.</summary>
    public static string Cells(Scenario scenario) =>
        string.Join('\n', ScenarioTables.From(scenario).All.SelectMany(table => table.Rows().Select(row => $"{table.Schema}: {string.Join(" | ", row)}")));

    public static void AssertSamePlan(Plan expected, Plan actual)
    {
        Assert.Equal(expected.Inbound.Rows.ToArray(), actual.Inbound.Rows.ToArray());
        Assert.Equal(expected.Outbound.Rows.ToArray(), actual.Outbound.Rows.ToArray());
        Assert.Equal(Workers(expected), Workers(actual));
    }

    private static int[] Workers(Plan plan) => [plan.Putaway.Permanent, .. plan.Putaway.Temporary, plan.Picking.Permanent, .. plan.Picking.Temporary];
}
