using Microsoft.AspNetCore.Components;
using Witp.Web.Live;
using Witp.Web.Shell;

namespace Witp.Web.Scenarios;

/// <summary>A component that reads its data again whenever a message says that it has changed.</summary>
public abstract class LiveComponent : AppComponent, IDisposable
{
    private readonly List<IDisposable> subscriptions = [];
    private Task refreshing = Task.CompletedTask;
    private bool isStale;
    private bool isDisposed;

    [Inject]
    private protected EventBus Bus { get; set; } = null!;

    public virtual void Dispose()
    {
        isDisposed = true;
        subscriptions.ForEach(subscription => subscription.Dispose());
        GC.SuppressFinalize(this);
    }

    protected abstract Task LoadAsync();

    protected void RefreshOn<T>(string topic, Func<T, bool> concernsThis) => subscriptions.Add(Bus.Subscribe<T>(topic, message =>
    {
        if (concernsThis(message))
        {
            _ = InvokeAsync(RefreshOrFailAsync);
        }
    }));

    /// <summary>Loads run one at a time, so an old answer never replaces a newer one, and a burst of messages costs one more load.</summary>
    protected Task RefreshAsync()
    {
        isStale = true;
        return refreshing.IsCompleted ? refreshing = LoadWhileStaleAsync() : refreshing;
    }

    private async Task LoadWhileStaleAsync()
    {
        while (isStale && !isDisposed)
        {
            isStale = false;
            await LoadAsync();
            StateHasChanged();
        }
    }

    private async Task RefreshOrFailAsync()
    {
        try
        {
            await RefreshAsync();
        }
        catch (Exception error) when (!isDisposed)
        {
            await DispatchExceptionAsync(error);
        }
    }
}
