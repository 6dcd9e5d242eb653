using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Forms;
using Microsoft.JSInterop;

namespace Witp.Web.Importing;

/// <summary>A file input that misses no choice: neither one made before Blazor listens to it, nor the same file chosen again.</summary>
public sealed class FilePicker : InputFile
{
    [Inject]
    private IJSRuntime Browser { get; set; } = null!;

    protected override async Task OnAfterRenderAsync(bool firstRender)
    {
        await base.OnAfterRenderAsync(firstRender);
        if (firstRender)
        {
            await Browser.InvokeVoidAsync("witp.releaseFiles", Element);
        }
    }
}
