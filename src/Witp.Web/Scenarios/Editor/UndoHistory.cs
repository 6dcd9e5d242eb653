using Witp.Data.Tables;

namespace Witp.Web.Scenarios;

/// <summary>An edit, as the draft before and after it. Undoing merges the one for the other, so it leaves others' later changes alone.</summary>
internal sealed record UndoStep(ScenarioTables Before, ScenarioTables After)
{
    /// <summary>The rows in chunks that only one side has, which is what the step keeps in memory.</summary>
    public long Rows { get; } = Before.All.Zip(After.All, (a, b) => a.Chunks.Except(b.Chunks).Concat(b.Chunks.Except(a.Chunks)).Sum(chunk => (long)chunk.RowCount)).Sum();
}

internal sealed class UndoHistory
{
    private const int MostSteps = 100;
    private const int MostRows = 20_000_000;

    private readonly List<UndoStep> steps = [];
    private int done;

    public bool CanUndo => done > 0;

    public bool CanRedo => done < steps.Count;

    public void Record(ScenarioTables before, ScenarioTables after)
    {
        if (new UndoStep(before, after) is not { Rows: > 0 } step)
        {
            return;
        }
        steps.RemoveRange(done, steps.Count - done);
        steps.Add(step);
        while (steps.Count > MostSteps || (steps.Count > 1 && steps.Sum(kept => kept.Rows) > MostRows))
        {
            steps.RemoveAt(0);
        }
        done = steps.Count;
    }

    public UndoStep? Undo() => CanUndo ? steps[--done] : null;

    public UndoStep? Redo() => CanRedo ? steps[done++] : null;
}
