using Witp.Data.Accounts;
using Witp.Data.Files;
using Witp.Data.Import;
using Witp.Data.Storage;
using Witp.Web.Scenarios;

namespace Witp.Web.Importing;

/// <summary>A scenario after an import, and what the importer guessed, rounded, created or left out.</summary>
internal sealed record ImportedScenario(ScenarioRecord Scenario, IReadOnlyList<string> Notes);

/// <summary>Saves imports. Planners import.</summary>
internal sealed class ImportService(ScenarioService scenarios) : IDisposable
{
    // A big import takes a core and hundreds of megabytes, so further ones wait their turn.
    private readonly SemaphoreSlim turns = new(2);

    /// <summary>The scenario's own name, else the name of the one file that it came from.</summary>
    public static string NameFor(ScenarioImportResult result, IReadOnlyList<InputFile> files) => string.Concat(
        (result.Tables.Setting("name").Text ?? (files is [var only] && Path.GetFileNameWithoutExtension(only.Name).Trim() is { Length: > 0 } stem ? stem : "Imported scenario"))
        .EnumerateRunes().Take(ScenarioService.LongestName / 2));

    /// <summary>Reads files on a thread of its own.</summary>
    public async Task<T> ReadAsync<T>(Actor actor, Func<T> read, CancellationToken cancel)
    {
        actor.Require(Role.Planner);
        await turns.WaitAsync(cancel);
        try
        {
            return await Task.Factory.StartNew(read, cancel, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
        finally
        {
            turns.Release();
        }
    }

    /// <summary>Receives, reads and saves files in one step, as a new scenario or into an existing one.</summary>
    /// <exception cref="ImportException">The files have problems; nothing is saved.</exception>
    public async Task<ImportedScenario> ImportAsync(Actor actor, IReadOnlyList<InputFile> files, ImportMapping mapping, string? name, int? intoId, CancellationToken cancel)
    {
        actor.Require(Role.Planner);
        var into = intoId is { } id ? await scenarios.LoadAsync(actor, id) : null;
        using var upload = await Upload.ReceiveAsync(files, null, cancel);
        var result = await ReadAsync(actor, () =>
        {
            using var sheets = SheetSet.Open(upload.Files, mapping.Encoding, cancel);
            return new ScenarioImport(sheets, mapping) { Into = into?.Tables }.Run(cancel);
        }, cancel);
        var saved = await SaveAsync(actor, result, files, name ?? NameFor(result, files), into);
        return new ImportedScenario(await scenarios.GetAsync(actor, saved), [.. result.Notes, .. result.Assumed.Select(assumed => $"Assumed {assumed.Key} = {assumed.Value}.")]);
    }

    /// <returns>The scenario's id.</returns>
    public async Task<int> SaveAsync(Actor actor, ScenarioImportResult result, IReadOnlyList<InputFile> files, string name, ScenarioVersion? into)
    {
        if (result.Problems.Count > 0)
        {
            throw new ImportException(result.Problems);
        }
        var note = $"Imported {string.Join(", ", files.Select(file => file.Name))}";
        if (into is null)
        {
            return (await scenarios.CreateAsync(actor, name, result.Tables, note)).Id;
        }
        await scenarios.SaveAsync(actor, into.Scenario.Id, into.Revision, result.Tables, note);
        return into.Scenario.Id;
    }

    public void Dispose() => turns.Dispose();
}
