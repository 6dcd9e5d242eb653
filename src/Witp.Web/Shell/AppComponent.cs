using Microsoft.AspNetCore.Components;
using MudBlazor;
using Witp.Data;
using Witp.Data.Accounts;

namespace Witp.Web.Shell;

/// <summary>The base of pages and dialogs: who is looking, and one way to show what a service refuses.</summary>
/// <remarks>A refusal that a page does not catch, such as a missing scenario, replaces the page with its message.</remarks>
public abstract partial class AppComponent : ComponentBase
{
    [CascadingParameter]
    protected Actor Actor { get; set; } = null!;

    [Inject]
    protected IDialogService Dialogs { get; set; } = null!;

    [Inject]
    private ISnackbar Snackbar { get; set; } = null!;

    [Inject]
    private ILogger<AppComponent> Logger { get; set; } = null!;

    protected bool CanPlan => Actor.Has(Role.Planner);

    /// <summary>Why the last <see cref="TryAsync"/> failed, for an <see cref="ErrorAlert"/>.</summary>
    protected string? Error { get; set; }

    /// <summary>Whether an attempt is under way. Bind buttons to it, so that a double click acts once.</summary>
    protected bool Busy { get; private set; }

    /// <summary>Runs <paramref name="action"/>, and keeps the page and what was typed into it if that fails.</summary>
    /// <returns>Whether it succeeded; if not, <see cref="Error"/> says why.</returns>
    protected async Task<bool> TryAsync(Func<Task> action)
    {
        Error = null;
        Error = await FailureOfAsync(action);
        return Error is null;
    }

    /// <summary>Like <see cref="TryAsync"/>, for actions with no place for an alert beside them.</summary>
    protected async Task<bool> TryOrToastAsync(Func<Task> action)
    {
        var failure = await FailureOfAsync(action);
        if (failure is not null)
        {
            Toast(failure, Severity.Error);
        }

        return failure is null;
    }

    protected void Toast(string message, Severity severity = Severity.Success) => Snackbar.Add(message, severity);

    private async Task<string?> FailureOfAsync(Func<Task> action)
    {
        Busy = true;
        try
        {
            await action();
            return null;
        }
        catch (RefusalException refusal)
        {
            return refusal.Message;
        }
        catch (Exception error) when (error is not (OperationCanceledException or NavigationException))
        {
            LogFailure(Logger, error, GetType().Name);
            return "Something went wrong. Please try again; the server's log has the details.";
        }
        finally
        {
            Busy = false;
        }
    }

    [LoggerMessage(LogLevel.Error, "An action in {Component} failed")]
    private static partial void LogFailure(ILogger logger, Exception error, string component);
}
