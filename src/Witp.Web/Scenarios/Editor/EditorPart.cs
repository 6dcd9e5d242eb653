using System.Globalization;
using Microsoft.AspNetCore.Components;
using MudBlazor;
using Witp.Data.Tables;
using Witp.Web.Shell;

namespace Witp.Web.Scenarios;

/// <summary>The base of components that show or change a draft.</summary>
public abstract class EditorPart : AppComponent
{
    [Parameter, EditorRequired]
    public EditSession Session { get; set; } = null!;

    [CascadingParameter]
    private Appearance Appearance { get; set; } = new(Dark: false);

    /// <summary>How this browser writes numbers and dates.</summary>
    protected CultureInfo Culture => Appearance.Culture();

    protected ScenarioTables Draft => Session.Draft;

    protected Task<bool> EditAsync(Func<ScenarioTables, ScenarioTables> edit) => TryAsync(() => Session.EditAsync(edit));

    protected async Task<bool> SaveAsync(string? note = null)
    {
        var saved = false;
        if (await TryOrToastAsync(async () => saved = await Session.SaveAsync(note)) && !saved)
        {
            Toast("Not saved yet: first choose which values to keep.", Severity.Warning);
        }
        return saved;
    }

    protected virtual Task RunAsync(SheetCommand command) => command switch
    {
        SheetCommand.Undo => TryOrToastAsync(Session.UndoAsync),
        SheetCommand.Redo => TryOrToastAsync(Session.RedoAsync),
        _ => SaveAsync(),
    };
}
