using MudBlazor;

namespace Witp.Web.Runs.Pages;

internal static class RunDialogs
{
    /// <summary>Asks how to run a scenario, starts the run and opens its page.</summary>
    /// <param name="dialogs">The page's dialog service.</param>
    /// <param name="scenarioId">Null lets the planner choose.</param>
    public static Task StartRunAsync(this IDialogService dialogs, int? scenarioId) =>
        dialogs.ShowAsync<StartRunDialog>("New run", new DialogParameters<StartRunDialog> { { dialog => dialog.ScenarioId, scenarioId } });
}
