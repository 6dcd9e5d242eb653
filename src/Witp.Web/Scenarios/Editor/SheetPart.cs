using Microsoft.AspNetCore.Components;

namespace Witp.Web.Scenarios;

/// <summary>The base of the editors that show a grid and follow links to its cells.</summary>
public abstract class SheetPart : EditorPart
{
    private CellTarget? followed;
    private SheetRange? toMark;

    [Parameter]
    public CellTarget? Target { get; set; }

    protected SheetGrid? Grid { get; set; }

    /// <summary>Clears whatever hides the cell.</summary>
    /// <returns>Where it is in the grid, or null.</returns>
    protected abstract SheetRange? Follow(CellTarget target);

    protected void MarkNext(SheetRange? cell) => toMark = cell;

    protected override void OnParametersSet()
    {
        if (Target != followed && (followed = Target) is not null)
        {
            toMark = Follow(followed);
        }
    }

    protected override void OnAfterRender(bool firstRender)
    {
        if (Interlocked.Exchange(ref toMark, null) is { } cell)
        {
            Grid?.Mark(cell.Row, cell.Column);
        }
    }
}
