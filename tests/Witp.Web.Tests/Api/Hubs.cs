using Microsoft.AspNetCore.SignalR.Client;

namespace Witp.Web.Tests.Api;

internal static class Hubs
{
    public static async Task<HubConnection> ConnectAsync(this WitpServer server, string? token)
    {
        var hub = new HubConnectionBuilder()
            .WithUrl(new Uri(server.Url, "hubs/runs"), options => options.AccessTokenProvider = () => Task.FromResult(token))
            .Build();
        await hub.StartAsync();
        return hub;
    }
}
