using System.ComponentModel;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.HttpResults;
using Witp.Data;
using Witp.Data.Accounts;
using Witp.Data.Files;
using Witp.Data.Import;
using Witp.Solver;
using Witp.Web.Accounts;
using Witp.Web.Downloads;
using Witp.Web.Importing;

namespace Witp.Web.Api;

/// <summary>Scenarios in, and scenarios and plans out.</summary>
internal static class FilesApi
{
    private const string Multipart = "multipart/form-data";
    private const string Formats = "zip (the default) is the clean form, for programs; xlsx is a workbook; csv is a zip of files for spreadsheets.";

    public static void Map(RouteGroupBuilder scenarios, RouteGroupBuilder runs)
    {
        scenarios.MapPost("", CreateAsync).Accepts<UploadForm>(Multipart).WithName("UploadScenario").WithSummary("Upload files as a new scenario");
        scenarios.MapPost("/{id:int}/revisions", ReviseAsync).Accepts<UploadForm>(Multipart)
            .WithName("UploadRevision").WithSummary("Upload files that replace tables of a scenario");
        scenarios.MapGet("/{id:int}/files", DownloadScenarioAsync).Produces<Stream>(StatusCodes.Status200OK, "application/octet-stream")
            .WithName("DownloadScenario").WithSummary("Download a scenario");
        runs.MapGet("/{id:int}/plan", DownloadPlanAsync).Produces<Stream>(StatusCodes.Status200OK, "application/octet-stream")
            .WithName("DownloadPlan").WithSummary("Download a run's plan");
    }

    private static async Task<Created<ImportView>> CreateAsync(HttpContext http, ImportService imports)
    {
        var imported = await ImportAsync(http, imports, intoId: null);
        return TypedResults.Created($"{http.Request.PathBase}/api/v1/scenarios/{imported.Scenario.Id}", imported);
    }

    private static Task<ImportView> ReviseAsync(HttpContext http, ImportService imports, int id) => ImportAsync(http, imports, id);

    private static Task<IResult> DownloadScenarioAsync(HttpContext http, DownloadService downloads, int id, int? revision, [Description(Formats)] string format = "zip") =>
        downloads.ScenarioAsync(http.User.ToActor(), id, revision, format, http.RequestAborted);

    private static async Task<IResult> DownloadPlanAsync(
        HttpContext http,
        DownloadService downloads,
        Runs.RunService runs,
        int id,
        [Description("witp or sequential; by default the run's own, and witp for a comparison.")] string? approach,
        [Description(Formats)] string format = "zip")
    {
        var actor = http.User.ToActor();
        var chosen = approach switch
        {
            null => (await runs.GetAsync(actor, id)).Kind == Data.Storage.RunKind.Sequential ? Approach.Sequential : Approach.Witp,
            "witp" => Approach.Witp,
            "sequential" => Approach.Sequential,
            _ => throw RefusalException.Invalid("The approach must be witp or sequential."),
        };
        return await downloads.PlanAsync(actor, id, chosen, format, http.RequestAborted);
    }

    private static async Task<ImportView> ImportAsync(HttpContext http, ImportService imports, int? intoId)
    {
        // The form is read by hand, so that no one who may not import can make the server take in a gigabyte.
        var actor = http.User.ToActor();
        actor.Require(Role.Planner);
        var form = await ReadFormAsync(http);
        if (form.Files.Count == 0)
        {
            throw RefusalException.Invalid("The request has no file. With curl, send one as -F file=@scenario.zip.");
        }

        List<InputFile> files = [.. form.Files.Select(file => new InputFile(Path.GetFileName(file.FileName), file.Length, file.OpenReadStream))];
        var mapping = form["mapping"] is [{ Length: > 0 } json] ? ImportMapping.FromJson(json) : new();
        var imported = await imports.ImportAsync(actor, files, mapping, form["name"].FirstOrDefault(), intoId, http.RequestAborted);
        return new(ScenarioView.Of(imported.Scenario), imported.Notes);
    }

    private static async Task<IFormCollection> ReadFormAsync(HttpContext http)
    {
        const long WithHeaders = FileLimits.MostBytes + FileLimits.Megabyte;
        FileLimits.RequireSize("The upload", http.Request.ContentLength ?? 0);
        http.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = WithHeaders;
        try
        {
            return http.Request.HasFormContentType
                ? await http.Request.ReadFormAsync(new FormOptions { MultipartBodyLengthLimit = WithHeaders }, http.RequestAborted)
                : FormCollection.Empty;
        }
        catch (Exception error) when (error is InvalidDataException or IOException and not BadHttpRequestException)
        {
            throw RefusalException.Invalid($"The upload could not be received: {error.Message}");
        }
    }
}

/// <summary>Describes an upload's fields in the OpenAPI document.</summary>
internal sealed record UploadForm(
    [property: Description("A workbook, a zip, or one or more CSV files.")] IFormFileCollection File,
    [property: Description("A new scenario's name; by default its own, or the file's.")] string? Name = null,
    [property: Description("An import mapping, as JSON.")] string? Mapping = null);

internal sealed record ImportView(ScenarioView Scenario, [property: Description("What the importer guessed, rounded, created or left out.")] IReadOnlyList<string> Notes);
