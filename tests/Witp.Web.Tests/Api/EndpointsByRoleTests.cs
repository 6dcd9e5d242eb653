using System.Net;
using System.Net.Http.Json;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Components.Endpoints;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.StaticAssets;
using Witp.Data.Accounts;
using Witp.Web.Hosting;

namespace Witp.Web.Tests.Api;

/// <summary>Every endpoint that is not a page or the hub, in every role. The browser tests do the same for pages.</summary>
public sealed class EndpointsByRoleTests(ServerFixture fixture)
{
    private static readonly Dictionary<string, Role> Needed = new()
    {
        ["DELETE /api/v1/scenarios/{id:int}"] = Role.Planner,
        ["GET /account/openapi-{documentName}.json"] = Role.Viewer,
        ["GET /api/v1/me"] = Role.Viewer,
        ["GET /api/v1/runs/"] = Role.Viewer,
        ["GET /api/v1/runs/{id:int}"] = Role.Viewer,
        ["GET /api/v1/runs/{id:int}/plan"] = Role.Viewer,
        ["GET /api/v1/runs/{id:int}/progress"] = Role.Viewer,
        ["GET /api/v1/scenarios/"] = Role.Viewer,
        ["GET /api/v1/scenarios/{id:int}"] = Role.Viewer,
        ["GET /api/v1/scenarios/{id:int}/files"] = Role.Viewer,
        ["GET /api/{documentName}/openapi.json"] = Role.Viewer,
        ["GET /downloads/runs/{id:int}"] = Role.Viewer,
        ["GET /downloads/scenarios/{id:int}"] = Role.Viewer,
        ["GET /downloads/studies/{id:int}"] = Role.Viewer,
        ["GET /downloads/template"] = Role.Viewer,
        ["POST /api/v1/runs/"] = Role.Planner,
        ["POST /api/v1/runs/{id:int}/stop"] = Role.Planner,
        ["POST /api/v1/scenarios/"] = Role.Planner,
        ["POST /api/v1/scenarios/{id:int}/revisions"] = Role.Planner,
    };

    [Fact]
    public async Task TheListIsCompleteAndOnlyTheWayInIsOpenToStrangers()
    {
        await using var app = WebServer.Build(DataFolder.Configuration((await fixture.GetAsync()).DataFolder), urls: null);
        var endpoints = ((IEndpointRouteBuilder)app).DataSources.SelectMany(source => source.Endpoints).OfType<RouteEndpoint>()
            .Where(endpoint => !Has<StaticAssetDescriptor>(endpoint) && endpoint.RoutePattern.RawText != "{**path:file}").ToList();

        Assert.Equal(["/account/sign-in", "/account/welcome", "/error", "/health"], endpoints.Where(Has<IAllowAnonymous>).Select(Path).Order(StringComparer.Ordinal));
        Assert.Equal(
            Needed.Keys.Append("POST /account/sign-out").Order(StringComparer.Ordinal),
            endpoints.Where(endpoint => !Has<IAllowAnonymous>(endpoint) && !Has<ComponentTypeMetadata>(endpoint) && !Path(endpoint).StartsWith("/_", StringComparison.Ordinal))
                .SelectMany(endpoint => (endpoint.Metadata.GetMetadata<IHttpMethodMetadata>()?.HttpMethods ?? ["ANY"]).Select(method => $"{method} {Path(endpoint)}"))
                .Except(["ANY /hubs/runs", "ANY /hubs/runs/negotiate"]).Order(StringComparer.Ordinal));

        static bool Has<T>(RouteEndpoint endpoint)
            where T : class => endpoint.Metadata.GetMetadata<T>() is not null;
        static string Path(RouteEndpoint endpoint) => "/" + endpoint.RoutePattern.RawText!.TrimStart('/');
    }

    [Fact]
    public async Task EachEndpointServesItsRolesAndNoOneElse()
    {
        var server = await fixture.GetAsync();
        var scenario = await server.AddScenarioAsync("Walked");
        var (run, study) = (await server.FinishRunAsync(scenario), await server.AddStudyAsync(scenario));
        using var stranger = server.Stranger();
        foreach (var (endpoint, needed) in Needed)
        {
            var isApi = endpoint.Contains(" /api/", StringComparison.Ordinal);
            Assert.Equal((endpoint, isApi ? HttpStatusCode.Unauthorized : HttpStatusCode.Redirect), (endpoint, await CallAsync(stranger, endpoint)));
            foreach (var role in Enum.GetValues<Role>())
            {
                var member = await server.MemberAsync(role);
                var status = await CallAsync(isApi ? member.Api : member.Pages, endpoint);
                Assert.True(role >= needed ? status is >= HttpStatusCode.OK and <= HttpStatusCode.NoContent : status == HttpStatusCode.Forbidden, $"{endpoint} as {role}: {status}");
            }
        }

        using var circuit = await stranger.PostAsync("_blazor/negotiate", null, TestContext.Current.CancellationToken);
        Assert.False(circuit.IsSuccessStatusCode);

        async Task<HttpStatusCode> CallAsync(HttpClient client, string endpoint)
        {
            var (method, route) = (HttpMethod.Parse(endpoint.Split(' ')[0]), endpoint.Split(' ')[1]);
            var id = method == HttpMethod.Delete ? await server.AddScenarioAsync("To delete")
                : route.Contains("/runs", StringComparison.Ordinal) ? run : route.Contains("/studies", StringComparison.Ordinal) ? study : scenario;
            using var request = new HttpRequestMessage(method, route.Replace("{id:int}", $"{id}", StringComparison.Ordinal).Replace("{documentName}", "v1", StringComparison.Ordinal));
            request.Content = method != HttpMethod.Post ? null
                : route.Contains("/runs", StringComparison.Ordinal) ? JsonContent.Create(new { scenario_id = scenario, kind = "witp", gap = 0.5, iterations = 1 })
                : Uploads.Of("week.zip", Uploads.SmallScenarioZip());
            using var answer = await client.SendAsync(request);
            return answer.StatusCode;
        }
    }
}
