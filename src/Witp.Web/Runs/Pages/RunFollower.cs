using Witp.Web.Scenarios;

namespace Witp.Web.Runs.Pages;

/// <summary>A component that loads again when one of its runs changes status, and every second while any of them is active.</summary>
public abstract class RunFollower : LiveComponent
{
    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(1);

    private Timer? clock;

    /// <summary>Whether it shows figures that move between changes of status.</summary>
    protected virtual bool IsMoving => false;

    public override void Dispose()
    {
        clock?.Dispose();
        base.Dispose();
        GC.SuppressFinalize(this);
    }

    protected override void OnInitialized()
    {
        RefreshOn<RunChanged>(RunChanged.Topic, Concerns);
        clock = new Timer(_ => InvokeAsync(RefreshIfMovingAsync), null, Tick, Tick);
    }

    protected override Task OnParametersSetAsync() => RefreshAsync();

    private protected abstract bool Concerns(RunChanged change);

    private async Task RefreshIfMovingAsync()
    {
        try
        {
            await (IsMoving ? RefreshAsync() : Task.CompletedTask);
        }
        catch (Exception error)
        {
            await DispatchExceptionAsync(error);
        }
    }
}
