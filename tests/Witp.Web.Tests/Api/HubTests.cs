using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.SignalR;
using Microsoft.AspNetCore.SignalR.Client;
using Witp.Data.Accounts;

namespace Witp.Web.Tests.Api;

public sealed class HubTests(ServerFixture fixture)
{
    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    [Fact]
    public async Task AMonitorGetsEveryPointOnceAndSeesTheRunEnd()
    {
        var server = await fixture.GetAsync();
        var (planner, viewer) = (await server.MemberAsync(Role.Planner), await server.MemberAsync(Role.Viewer));
        await using var hub = await server.ConnectAsync(viewer.Token);
        var all = await hub.StreamAsChannelAsync<JsonNode>("WatchRuns", Cancel);

        var id = await planner.StartRunAsync(new { scenario_id = await server.AddScenarioAsync("Monitored"), iterations = 2 });
        var messages = await hub.StreamAsync<JsonNode>("WatchRun", id, Cancel).ToListAsync(Cancel);

        var whole = await viewer.Api.GetFromJsonAsync<JsonNode>($"runs/{id}/progress", Cancel);
        Assert.NotEmpty(whole!["points"]!.AsArray());
        Assert.Equal(whole["points"]!.AsArray().Select(Text), messages.SelectMany(message => message["points"]!.AsArray()).Select(Text));
        Assert.Equal(Text(whole["run"]), Text(messages[^1]["run"]));
        var ended = await all.ReadAllAsync(Cancel).FirstAsync(run => (int)run["id"]! == id && (bool)run["ended"]!, Cancel);
        Assert.Equal("finished", (string?)ended["status"]);

        static string Text(JsonNode? node) => node!.ToJsonString();
    }

    [Fact]
    public async Task EveryRoleCanCallEveryMethodAndAStrangerCannotConnect()
    {
        var server = await fixture.GetAsync();
        var run = await server.FinishRunAsync(await server.AddScenarioAsync("Watched by all"));
        var arguments = new Dictionary<string, object?[]> { ["WatchRun"] = [run], ["WatchRuns"] = [] };
        Assert.Equal(Hubs.Methods.Select(method => method.Name), arguments.Keys);

        foreach (var token in new[] { null, "witp_made_up" })
        {
            Assert.Equal(HttpStatusCode.Unauthorized, (await Assert.ThrowsAsync<HttpRequestException>(() => server.ConnectAsync(token))).StatusCode);
        }

        var planner = await server.MemberAsync(Role.Planner);
        foreach (var role in Enum.GetValues<Role>())
        {
            await using var hub = await server.ConnectAsync((await server.MemberAsync(role)).Token);
            foreach (var (method, values) in arguments)
            {
                // Stopping an ended run changes nothing, but is announced, which gives the stream of all runs something to say.
                var first = hub.StreamAsyncCore<JsonNode>(method, values, Cancel).FirstAsync(Cancel).AsTask();
                await Eventually.TrueAsync(async () => first.IsCompleted || !(await planner.Api.PostAsync($"runs/{run}/stop", null, Cancel)).IsSuccessStatusCode);
                Assert.Contains("scenario_id", (await first).ToJsonString());
            }
        }
    }

    [Fact]
    public async Task AMissingRunIsExplained()
    {
        var server = await fixture.GetAsync();
        await using var hub = await server.ConnectAsync((await server.MemberAsync(Role.Viewer)).Token);

        var error = await Assert.ThrowsAsync<HubException>(async () => await hub.StreamAsync<JsonNode>("WatchRun", 999_999, Cancel).ToListAsync(Cancel));

        Assert.Contains("There is no run 999999", error.Message);
    }

    [Fact]
    public async Task RevokingATokenDropsItsConnectionOnly()
    {
        var server = await fixture.GetAsync();
        var owner = await server.MemberAsync(Role.Viewer);
        var token = await server.Accounts.Tokens.CreateAsync(owner.Actor, "Wall display", lifetime: null);
        await using var revoked = await server.ConnectAsync(token);
        await using var kept = await server.ConnectAsync(owner.Token);

        await server.Accounts.Tokens.RevokeAsync(owner.Actor, (await server.Accounts.Tokens.UseAsync(token))!.Id);

        await Eventually.TrueAsync(() => revoked.State == HubConnectionState.Disconnected);
        Assert.Equal(HubConnectionState.Connected, kept.State);
    }
}
