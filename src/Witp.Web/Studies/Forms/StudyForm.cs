using Microsoft.AspNetCore.Components;
using Witp.Web.Shell;

namespace Witp.Web.Studies.Forms;

/// <summary>The fields of one kind of study.</summary>
public abstract class StudyForm : ComponentBase
{
    [Parameter, EditorRequired]
    public StudyBasis Basis { get; set; } = null!;

    /// <summary>Raised after every change to a field.</summary>
    [Parameter]
    public EventCallback Changed { get; set; }

    /// <summary>The study's name unless the planner gives another.</summary>
    public abstract string Title { get; }

    [CascadingParameter]
    protected Appearance Appearance { get; set; } = null!;

    /// <exception cref="Data.RefusalException">A field is missing or wrong.</exception>
    public abstract StudyDesign Design();

    protected Task ChangeAsync(Action change)
    {
        change();
        return Changed.InvokeAsync();
    }

    protected override Task OnAfterRenderAsync(bool firstRender) => firstRender ? Changed.InvokeAsync() : Task.CompletedTask;
}
