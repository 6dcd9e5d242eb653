using Microsoft.AspNetCore.SignalR;
using Witp.Data;
using Witp.Web.Accounts.SignIn;

namespace Witp.Web.Api;

/// <summary>Drops a connection when its token stops being valid, and passes refusals on to the caller.</summary>
internal sealed class RunsHubGuard(SessionMonitor sessions) : IHubFilter
{
    public Task OnConnectedAsync(HubLifetimeContext context, Func<HubLifetimeContext, Task> next)
    {
        var watch = sessions.Watch(context.Context.User!, context.Context.Abort);
        context.Context.ConnectionAborted.Register(watch.Dispose);
        return next(context);
    }

    public async ValueTask<object?> InvokeMethodAsync(HubInvocationContext invocationContext, Func<HubInvocationContext, ValueTask<object?>> next)
    {
        try
        {
            return await next(invocationContext);
        }
        catch (RefusalException refusal)
        {
            throw new HubException(refusal.Message);
        }
    }
}
