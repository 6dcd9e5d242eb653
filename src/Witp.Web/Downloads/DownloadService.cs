using Witp.Data;
using Witp.Data.Accounts;
using Witp.Data.Export;
using Witp.Data.Files;
using Witp.Data.Tables;
using Witp.Solver;
using Witp.Web.Runs;
using Witp.Web.Scenarios;

namespace Witp.Web.Downloads;

/// <summary>
/// Scenarios and plans as files. The formats are <c>xlsx</c>, <c>csv</c> (a zip of CSV files for spreadsheets) and
/// <c>zip</c> (the clean form, for programs).
/// </summary>
internal sealed class DownloadService(ScenarioService scenarios, RunService runs)
{
    private const int LongestName = 60;

    public async Task<IResult> ScenarioAsync(Actor actor, int id, int? revision, string format, CancellationToken cancel)
    {
        var (scenario, _, tables) = await scenarios.LoadAsync(actor, id, revision);
        return format switch
        {
            "xlsx" => await FileAsync(scenario.Name, "xlsx", stream => ScenarioExport.WriteWorkbookAsync(tables, stream, cancel)),
            "csv" or "zip" => await FileAsync(scenario.Name, "zip", stream => ScenarioExport.WriteZip(tables, stream, format == "csv" ? CsvForm.Spreadsheet : CsvForm.Clean, cancel)),
            _ => throw UnknownFormat(),
        };
    }

    public async Task<IResult> TableAsync(Actor actor, int id, int? revision, string table, CancellationToken cancel)
    {
        var (_, _, tables) = await scenarios.LoadAsync(actor, id, revision);
        var schema = Schema.Find(table) ?? throw RefusalException.NotFound("There is no such table.");
        return await FileAsync(schema.Name, "csv", stream => ScenarioExport.WriteTable(tables[schema], stream, CsvForm.Spreadsheet, cancel));
    }

    public async Task<IResult> PlanAsync(Actor actor, int runId, Approach approach, string format, CancellationToken cancel)
    {
        var run = await runs.GetAsync(actor, runId);
        var saved = run.PlanOf(approach) ?? throw RefusalException.NotFound($"Run {runId} has no such plan.");
        var (scenario, plan) = (await runs.LoadScenarioAsync(actor, runId), await runs.LoadPlanAsync(actor, runId, approach));
        var best = new EvaluatedPlan(plan, Evaluator.Evaluate(scenario, plan));
        var result = new SolveResult(approach, saved.Status, best, Math.Min(saved.LowerBound, best.Cost), TimeSpan.FromSeconds(saved.Seconds)) { PickingWasLimited = saved.PickingWasLimited };
        var export = new PlanExport(scenario, result) { Title = run.Scenario.Name };
        var name = $"plan {runId}{(approach == Approach.Sequential ? " sequential" : "")} {run.Scenario.Name}";
        return format switch
        {
            "xlsx" => await FileAsync(name, "xlsx", stream => export.WriteWorkbookAsync(stream, cancel)),
            "csv" => await FileAsync(name, "zip", stream => export.WriteSchedules(stream, cancel)),
            "zip" => await FileAsync(name, "zip", export.WriteZip),
            _ => throw UnknownFormat(),
        };
    }

    public static Task<IResult> TemplateAsync(Actor actor, CancellationToken cancel)
    {
        actor.Require(Role.Viewer);
        return FileAsync("witp template", "xlsx", stream => Template.WriteAsync(stream, cancel));
    }

    private static RefusalException UnknownFormat() => RefusalException.Invalid("The format must be xlsx, csv or zip.");

    private static Task<IResult> FileAsync(string name, string extension, Action<Stream> write) => FileAsync(name, extension, stream =>
    {
        write(stream);
        return Task.CompletedTask;
    });

    // Writing the whole file first means that a failure is an error, not a download that is cut short.
    private static async Task<IResult> FileAsync(string name, string extension, Func<Stream, Task> write)
    {
        var type = extension switch { "xlsx" => "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", "zip" => "application/zip", _ => "text/csv; charset=utf-8" };
        var words = string.Concat(name.Take(LongestName).Select(letter => char.IsLetterOrDigit(letter) || letter == '_' ? letter : ' ')).Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return Results.File(await TemporaryFile.CreateAsync(write), type, $"{string.Join('-', words.DefaultIfEmpty("scenario"))}.{extension}");
    }
}
