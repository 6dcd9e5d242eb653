using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Routing;
using MudBlazor;
using Witp.Data;
using Witp.Data.Tables;
using Witp.Web.Runs.Pages;
using Witp.Web.Shell;

namespace Witp.Web.Scenarios;

/// <summary>All the tabs of a scenario are this one page, so that its draft lasts from tab to tab.</summary>
public sealed partial class ScenarioPage
{
    private EditSession? session;
    private CheckReport? checks;
    private CellTarget? target;
    private string? followed;
    private bool isChecking;

    [Parameter]
    public int Id { get; set; }

    [Parameter]
    public string? TableName { get; set; }

    [SupplyParameterFromQuery]
    private string[]? Key { get; set; }

    [SupplyParameterFromQuery]
    private int? Row { get; set; }

    [SupplyParameterFromQuery(Name = "column")]
    private string? ColumnName { get; set; }

    [SupplyParameterFromQuery]
    private int? From { get; set; }

    [SupplyParameterFromQuery]
    private int? To { get; set; }

    [SupplyParameterFromQuery]
    private int? With { get; set; }

    [Inject]
    private ScenarioService Scenarios { get; set; } = null!;

    [Inject]
    private NavigationManager Navigation { get; set; } = null!;

    private TableSchema? Table => Schema.Find(TableName);

    private bool ShowsHistory => PathOf(Navigation.Uri).Equals(ScenarioLinks.History(Id), StringComparison.OrdinalIgnoreCase);

    protected override void OnInitialized() => RefreshOn<ScenarioChanged>(ScenarioChanged.Topic, change => change.Id == Id);

    protected override async Task OnParametersSetAsync()
    {
        if (TableName is not null && Table is null)
        {
            throw RefusalException.NotFound("Scenarios have no table of that name.");
        }
        var address = $"{Id}/{TableName}/{string.Join('\t', Key ?? [])}/{Row}/{ColumnName}";
        if (address != followed)
        {
            followed = address;
            target = Key is { Length: > 0 } || Row is not null || ColumnName is not null ? new CellTarget(Key ?? [], Row, ColumnName) : null;
        }
        if (session?.Scenario.Id != Id)
        {
            await RefreshAsync();
        }
        session?.Actor = Actor;
    }

    protected override async Task LoadAsync()
    {
        if (session?.Scenario.Id == Id)
        {
            await session.CatchUpAsync();
            return;
        }
        (session, checks) = (await EditSession.OpenAsync(Scenarios, Actor, Id), null);
        session.Changed += ShowChange;
        ShowChange();
    }

    private async void ShowChange()
    {
        try
        {
            StateHasChanged();
            await CheckAsync();
        }
        catch (Exception error)
        {
            await DispatchExceptionAsync(error);
        }
    }

    // One check at a time, and then of the newest draft only: a big scenario takes longer to check than to edit.
    private async Task CheckAsync()
    {
        while (!isChecking && session is { } open && checks?.Tables != open.Draft)
        {
            var wasClear = checks?.Items.Count == 0;
            isChecking = true;
            try
            {
                var report = await CheckReport.OfAsync(open.Draft);
                checks = open == session ? report : null;
            }
            finally
            {
                isChecking = false;
            }
            if (!wasClear || checks?.Items.Count != 0)
            {
                StateHasChanged();
            }
        }
    }

    private async Task OptimizeAsync()
    {
        var ready = false;
        await TryOrToastAsync(async () =>
        {
            if (!await session!.SaveAsync())
            {
                throw RefusalException.Conflict("First choose which values to keep.");
            }
            ready = (await CheckReport.OfAsync(session.Saved)).IsValid;
            if (!ready)
            {
                Toast("The scenario has problems to fix before it can be optimized.", Severity.Warning);
                Navigation.NavigateTo(ScenarioLinks.Overview(Id));
            }
        });
        if (ready)
        {
            await Dialogs.StartRunAsync(Id);
        }
    }

    private async Task GuardAsync(LocationChangingContext change)
    {
        // The browser's Back button can take away a cell that is being typed in, and a link may be followed twice.
        followed = null;
        await session!.SetTypingAsync(false);
        var stays = $"{PathOf(change.TargetLocation)}/".StartsWith($"{ScenarioLinks.Overview(Id)}/", StringComparison.OrdinalIgnoreCase);
        if (!stays && session is { UnsavedRows: > 0 and var rows }
            && !await Dialogs.ConfirmAsync("Leave without saving?", $"{Format.Count(rows, "unsaved change")} to {session.Scenario.Name} will be lost.", "Leave"))
        {
            change.PreventNavigation();
        }
    }

    private string PathOf(string address) => new Uri(Navigation.BaseUri).MakeRelativeUri(Navigation.ToAbsoluteUri(address)).ToString().Split('?', '#')[0].TrimEnd('/');
}
