using Witp.Data;
using Witp.Data.Accounts;
using Witp.Data.Editing;
using Witp.Data.Storage;
using Witp.Data.Tables;

namespace Witp.Web.Scenarios;

/// <summary>
/// One page's work on a scenario: a draft on top of the newest revision that it has seen. The draft shares every chunk
/// that it has not changed, and is merged onto what others save.
/// </summary>
public sealed class EditSession
{
    private readonly ScenarioService scenarios;
    private readonly UndoHistory history = new();
    private ScenarioVersion saved;
    private Task lastTurn = Task.CompletedTask;
    private bool isBehind;

    private EditSession(ScenarioService scenarios, Actor actor, ScenarioVersion saved) =>
        (this.scenarios, Actor, this.saved, Draft) = (scenarios, actor, saved, saved.Tables);

    internal event Action? Changed;

    internal Actor Actor { get; set; }
    internal ScenarioRecord Scenario => saved.Scenario;
    internal int Revision => saved.Revision;
    internal ScenarioTables Saved => saved.Tables;
    internal ScenarioTables Draft { get; private set; }

    /// <summary>How many rows of the draft differ from what is saved.</summary>
    internal int UnsavedRows { get; private set; }

    /// <summary>Cells in which the draft would overwrite someone's saved value. Nothing is saved until they are settled.</summary>
    internal IReadOnlyList<Conflict> Conflicts { get; private set; } = [];

    internal bool IsTyping { get; private set; }
    internal bool CanEdit => Actor.Has(Role.Planner) && Scenario.DeletedAt is null;
    internal bool CanUndo => history.CanUndo;
    internal bool CanRedo => history.CanRedo;

    internal static async Task<EditSession> OpenAsync(ScenarioService scenarios, Actor actor, int id) => new(scenarios, actor, await scenarios.LoadAsync(actor, id));

    /// <summary>Changes the draft as it is when the edit's turn comes.</summary>
    internal Task EditAsync(Func<ScenarioTables, ScenarioTables> edit) => InTurnAsync(() => ApplyAsync(Draft, edit));

    /// <summary>Changes the draft as the person saw it. What has happened to it since is kept, or asked about.</summary>
    internal Task EditAsync(ScenarioTables seen, Func<ScenarioTables, ScenarioTables> edit) => InTurnAsync(() => ApplyAsync(seen, edit));

    internal Task DiscardAsync() => EditAsync(_ => Saved);

    internal Task UndoAsync() => InTurnAsync(() => history.Undo() is { } step ? MergeAsync(step.After, step.Before) : Task.CompletedTask);

    internal Task RedoAsync() => InTurnAsync(() => history.Redo() is { } step ? MergeAsync(step.Before, step.After) : Task.CompletedTask);

    internal Task SettleAsync(IReadOnlyCollection<Conflict> conflicts, bool keepMine) => InTurnAsync(async () =>
    {
        var (mine, theirs) = (Draft, Saved);
        await AdoptAsync(saved, keepMine ? mine : await Task.Run(() => Merge.TakeTheirs(mine, theirs, conflicts)), Conflicts.Except(conflicts));
    });

    /// <summary>
    /// Others' saves wait while a value is being typed. Were they taken in at once, the typed value would count as a
    /// change to theirs, and replace it without a question.
    /// </summary>
    internal Task SetTypingAsync(bool typing) => InTurnAsync(() =>
    {
        IsTyping = typing;
        return isBehind && !typing ? TakeInAsync() : Task.CompletedTask;
    });

    /// <summary>Takes in what others have saved.</summary>
    internal Task CatchUpAsync() => InTurnAsync(() => (isBehind = IsTyping) ? Task.CompletedTask : TakeInAsync());

    /// <returns>False if there are <see cref="Conflicts"/> to settle first.</returns>
    internal async Task<bool> SaveAsync(string? note = null)
    {
        await InTurnAsync(async () =>
        {
            await TakeInAsync();
            while (UnsavedRows > 0 && Conflicts.Count == 0)
            {
                var origin = Revision;
                try
                {
                    var version = await scenarios.LoadAsync(Actor, Scenario.Id, await scenarios.SaveAsync(Actor, Scenario.Id, origin, Draft, note));
                    await AdoptAsync(version, version.Tables, []);
                }
                catch (RefusalException refusal) when (refusal.Reason == Refusal.Conflict)
                {
                    await TakeInAsync();
                    if (Revision == origin)
                    {
                        throw;
                    }
                }
            }
        });
        return Conflicts.Count == 0;
    }

    private async Task TakeInAsync()
    {
        isBehind = false;
        var newest = await scenarios.LoadAsync(Actor, Scenario.Id);
        if (newest.Revision == Revision)
        {
            saved = saved with { Scenario = newest.Scenario };
            return;
        }
        var (origin, mine) = (Saved, Draft);
        var merge = await Task.Run(() => Merge.Of(origin, mine, newest.Tables));
        await AdoptAsync(newest, merge.Tables, Conflicts.Concat(merge.Conflicts));
    }

    private async Task ApplyAsync(ScenarioTables seen, Func<ScenarioTables, ScenarioTables> edit)
    {
        Actor.Require(Role.Planner);
        var (before, edited) = (Draft, await Task.Run(() => edit(seen)));
        await MergeAsync(seen, edited);
        history.Record(before, Draft);
    }

    private async Task MergeAsync(ScenarioTables origin, ScenarioTables edited)
    {
        var current = Draft;
        var merge = await Task.Run(() => Merge.Of(origin, edited, current));
        await AdoptAsync(saved, merge.Tables, Conflicts.Concat(merge.Conflicts));
    }

    private async Task AdoptAsync(ScenarioVersion version, ScenarioTables draft, IEnumerable<Conflict> conflicts)
    {
        var (rows, open) = await Task.Run(() => (
            TableDifference.Between(version.Tables, draft).Sum(difference => difference.Count),
            Merge.Sides(draft, version.Tables, conflicts.Distinct()).Select(sides => sides.Conflict).ToList()));
        (saved, Draft, UnsavedRows, Conflicts) = (version, rows == 0 ? version.Tables : draft, rows, open);
    }

    // A page's events interleave at every await, so each waits for those before it.
    private async Task InTurnAsync(Func<Task> work)
    {
        var turn = new TaskCompletionSource();
        await Interlocked.Exchange(ref lastTurn, turn.Task);
        try
        {
            await work();
        }
        finally
        {
            turn.SetResult();
            Changed?.Invoke();
        }
    }
}
