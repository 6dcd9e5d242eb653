using Bunit;
using Microsoft.Extensions.DependencyInjection;
using MudBlazor.Services;
using Witp.Data.Accounts;
using Witp.Web.Shell;

namespace Witp.Web.Tests;

/// <summary>Renders components with what the shell gives them: MudBlazor, an <see cref="Actor"/> and an <see cref="Appearance"/>.</summary>
public abstract class ComponentTest : BunitContext, IAsyncLifetime
{
    protected ComponentTest()
    {
        JSInterop.Mode = JSRuntimeMode.Loose;
        DefaultWaitTimeout = Eventually.Patience / 4;
        Services.AddMudServices(options => options.PopoverOptions.CheckForPopoverProvider = false);
        Services.AddCascadingValue(_ => Actor);
        Services.AddCascadingValue(_ => Appearance);
    }

    /// <summary>Who is looking. Set it before the first render.</summary>
    protected Actor Actor { get; set; } = new(Guid.NewGuid(), "Planner A", Role.Planner);

    protected Appearance Appearance { get; set; } = new(Dark: false);

    // With a lifetime, xUnit disposes asynchronously, which MudBlazor's services need.
    public virtual ValueTask InitializeAsync() => ValueTask.CompletedTask;
}
