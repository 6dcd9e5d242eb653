using Microsoft.AspNetCore.Components;
using Witp.Web.Scenarios;

namespace Witp.Web.Reviews;

/// <summary>Loads what it shows again whenever a review moves on, in any browser.</summary>
public abstract class ReviewComponent : LiveComponent
{
    [Inject]
    private protected ReviewService Reviews { get; set; } = null!;

    protected override void OnInitialized() => RefreshOn<int>(ReviewService.Topic, Concerns);

    protected override Task OnParametersSetAsync() => RefreshAsync();

    protected virtual bool Concerns(int runId) => true;
}
