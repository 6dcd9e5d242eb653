using System.Reflection;
using Microsoft.AspNetCore.SignalR.Client;
using Witp.Web.Api;

namespace Witp.Web.Tests.Api;

internal static class Hubs
{
    public static IEnumerable<MethodInfo> Methods =>
        typeof(RunsHub).GetMethods().Where(method => method.GetBaseDefinition().DeclaringType == typeof(RunsHub)).OrderBy(method => method.Name, StringComparer.Ordinal);

    public static async Task<HubConnection> ConnectAsync(this WitpServer server, string? token)
    {
        var hub = new HubConnectionBuilder()
            .WithUrl(new Uri(server.Url, "hubs/runs"), options => options.AccessTokenProvider = () => Task.FromResult(token))
            .Build();
        await hub.StartAsync();
        return hub;
    }
}
