using Witp.Data;
using Witp.Data.Accounts;
using Witp.Data.Editing;
using Witp.Data.Storage;
using Witp.Data.Tables;
using Witp.Solver.Generation;
using Witp.Web.Audit;
using Witp.Web.Live;
using Witp.Web.Shell;

namespace Witp.Web.Scenarios;

/// <summary>One revision of a scenario, with its tables.</summary>
internal sealed record ScenarioVersion(ScenarioRecord Scenario, int Revision, ScenarioTables Tables);

/// <summary>Says that a scenario was created, saved, renamed, deleted or restored.</summary>
internal sealed record ScenarioChanged(int Id)
{
    public const string Topic = "scenarios";
}

/// <summary>Everything that people do with scenarios. Viewers read; planners change.</summary>
internal sealed class ScenarioService(ScenarioStore store, AuditLog audit, EventBus bus)
{
    public const int LongestName = 120;
    public const int LongestNote = 500;

    public async Task<IReadOnlyList<ScenarioRecord>> ListAsync(Actor actor, string? search = null, bool inBin = false)
    {
        actor.Require(Role.Viewer);
        return await store.ListAsync(search, inBin);
    }

    public async Task<ScenarioRecord> GetAsync(Actor actor, int id)
    {
        actor.Require(Role.Viewer);
        return await store.GetAsync(id);
    }

    /// <summary>Loads a revision, by default the newest.</summary>
    public async Task<ScenarioVersion> LoadAsync(Actor actor, int id, int? revision = null)
    {
        var scenario = await GetAsync(actor, id);
        var number = revision ?? scenario.HeadRevision;
        return new ScenarioVersion(scenario, number, await store.LoadTablesAsync(id, number));
    }

    /// <summary>Revisions, newest first.</summary>
    public async Task<IReadOnlyList<Revision>> HistoryAsync(Actor actor, int id, int skip, int take)
    {
        actor.Require(Role.Viewer);
        return await store.HistoryAsync(id, skip, take);
    }

    public async Task<ScenarioRecord> CreateAsync(Actor actor, string name, ScenarioTables tables, string note)
    {
        actor.Require(Role.Planner);
        var scenario = await store.CreateAsync(Checked(name), tables, actor, Shortened(note));
        await AnnounceAsync(actor, "Created scenario", scenario);
        return scenario;
    }

    public async Task<ScenarioRecord> GenerateAsync(Actor actor, Recipe recipe)
    {
        actor.Require(Role.Planner);
        var tables = recipe.Problem is { } problem ? throw RefusalException.Invalid(problem) : await Task.Run(() => ScenarioTables.From(recipe.Generate()));
        return await CreateAsync(actor, tables.Setting("name").ToString(), tables, $"Generated with seed {recipe.Seed}");
    }

    /// <summary>
    /// Saves tables that were made from revision <paramref name="origin"/> as a new revision, together with whatever
    /// others have saved since. Without a note, the revision is described by what it changes.
    /// </summary>
    /// <returns>The number of the revision that holds the changes; no new one is made if there are none.</returns>
    /// <exception cref="RefusalException">With <see cref="Refusal.Conflict"/>: someone has saved other values in the same cells.</exception>
    public async Task<int> SaveAsync(Actor actor, int id, int origin, ScenarioTables tables, string? note = null)
    {
        actor.Require(Role.Planner);
        var start = await LoadAsync(actor, id, origin);
        while (true)
        {
            var head = await LoadAsync(actor, id);
            var merge = head.Revision == origin ? new Merge(tables, []) : await Task.Run(() => Merge.Of(start.Tables, tables, head.Tables));
            if (merge.Conflicts is [var first, ..])
            {
                throw RefusalException.Conflict($"Nothing was saved, because someone has meanwhile saved other values in {Format.Count(merge.Conflicts.Count, "cell")} that this changes, "
                    + $"such as {CellWords.Place(first.Table, first.Key, first.Column)}. The last to save was {head.Scenario.UpdatedBy}.");
            }
            var differences = await Task.Run(() => TableDifference.Between(head.Tables, merge.Tables));
            if (differences.Count == 0)
            {
                return head.Revision;
            }
            var description = string.IsNullOrWhiteSpace(note) ? CellWords.Summary(differences) : note;
            if (await store.SaveAsync(id, head.Revision, merge.Tables, actor, Shortened(description)) is { } saved)
            {
                await AnnounceAsync(actor, $"Saved revision {saved.Number}", head.Scenario);
                return saved.Number;
            }
        }
    }

    /// <summary>Saves an earlier revision as the newest, provided that <paramref name="head"/> is still the newest.</summary>
    public async Task RestoreRevisionAsync(Actor actor, int id, int revision, int head)
    {
        actor.Require(Role.Planner);
        var earlier = await LoadAsync(actor, id, revision);
        _ = await store.SaveAsync(id, head, earlier.Tables, actor, $"Restored revision {revision}")
            ?? throw RefusalException.Conflict("Someone has just saved a newer revision, so nothing was restored. Look at their changes, then try again.");
        await AnnounceAsync(actor, $"Restored revision {revision}", earlier.Scenario);
    }

    /// <summary>Makes a scenario of its own from a revision, by default the newest, without the history, runs or comments.</summary>
    public async Task<ScenarioRecord> CopyAsync(Actor actor, int id, string name, int? revision = null)
    {
        actor.Require(Role.Planner);
        var copy = await store.CopyAsync(id, revision, Checked(name), actor);
        await AnnounceAsync(actor, "Copied scenario", copy);
        return copy;
    }

    public Task RenameAsync(Actor actor, int id, string name) => ChangeAsync(actor, id, $"Renamed scenario to {name.Trim()}", () => store.RenameAsync(id, Checked(name)));

    /// <summary>Moves a scenario to the bin.</summary>
    public Task DeleteAsync(Actor actor, int id) => ChangeAsync(actor, id, "Moved scenario to the bin", () => store.MoveToBinAsync(id, actor));

    public Task RestoreAsync(Actor actor, int id) => ChangeAsync(actor, id, "Restored scenario from the bin", () => store.RestoreAsync(id));

    /// <summary>Deletes a scenario in the bin for good, with its history, runs and comments.</summary>
    public Task PurgeAsync(Actor actor, int id)
    {
        actor.Require(Role.Manager);
        return ChangeAsync(actor, id, "Deleted scenario for good", () => store.PurgeAsync(id));
    }

    private static string Checked(string name) => name.Trim() is { Length: > 0 and <= LongestName } text && !text.Any(char.IsControl)
        ? text
        : throw RefusalException.Invalid($"A scenario needs a name of one line and at most {LongestName} characters.");

    private static string Shortened(string note) =>
        string.Concat(note.Trim().EnumerateRunes().Where(letter => !System.Text.Rune.IsControl(letter)).Take(LongestNote));

    private async Task ChangeAsync(Actor actor, int id, string action, Func<Task> change)
    {
        actor.Require(Role.Planner);
        var scenario = await GetAsync(actor, id);
        await change();
        await AnnounceAsync(actor, action, scenario);
    }

    private Task AnnounceAsync(Actor actor, string action, ScenarioRecord scenario)
    {
        bus.Publish(ScenarioChanged.Topic, new ScenarioChanged(scenario.Id));
        return audit.RecordAsync(actor, action, scenario.Name, ScenarioLinks.Overview(scenario.Id));
    }
}
