using Microsoft.AspNetCore.Components;
using Witp.Web.Shell;

namespace Witp.Web.Reviews;

/// <summary>Loads what it shows again whenever a review moves on, in any browser.</summary>
public abstract class ReviewComponent : AppComponent, IDisposable
{
    private IDisposable? watch;

    [Inject]
    internal ReviewService Reviews { get; set; } = null!;

    public void Dispose()
    {
        watch?.Dispose();
        GC.SuppressFinalize(this);
    }

    protected abstract Task LoadAsync();

    protected override void OnInitialized() => watch = Reviews.Watch(runId => _ = InvokeAsync(ReloadAsync));

    protected override Task OnParametersSetAsync() => LoadAsync();

    private async Task ReloadAsync()
    {
        try
        {
            await LoadAsync();
            StateHasChanged();
        }
        catch (Exception error)
        {
            await DispatchExceptionAsync(error);
        }
    }
}
