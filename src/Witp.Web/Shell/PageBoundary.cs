using Microsoft.AspNetCore.Components.Web;
using Witp.Data;

namespace Witp.Web.Shell;

/// <summary>Catches what a page throws. A refusal is an answer rather than a fault, so it stays out of the log.</summary>
public sealed class PageBoundary : ErrorBoundary
{
    protected override Task OnErrorAsync(Exception exception) => exception is RefusalException ? Task.CompletedTask : base.OnErrorAsync(exception);
}
