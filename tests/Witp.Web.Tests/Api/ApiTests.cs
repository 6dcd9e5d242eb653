using System.Net;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json.Nodes;
using Witp.Data.Accounts;

namespace Witp.Web.Tests.Api;

public sealed class ApiTests(ServerFixture fixture)
{
    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData("scenarios/999999", null, 404, "no scenario 999999")]
    [InlineData("runs/999999?wait=5", null, 404, "no run 999999")]
    [InlineData("runs/999999/progress", null, 404, "no run 999999")]
    [InlineData("runs?limit=0", null, 400, "limit must be from 1 to 200")]
    [InlineData("runs?offset=many", null, 400, "many")]
    [InlineData("runs", """{"scenario_id": 1, "timelimit": 5}""", 400, "$.timelimit")]
    [InlineData("runs", """{"scenario_id": 1, "method": "magic"}""", 400, "$.method")]
    [InlineData("runs", """{"time_limit": 5}""", 400, "scenario_id")]
    [InlineData("runs", """{"scenario_id": 1, "time_limit": -1}""", 400, "time limit must be above 0")]
    public async Task ARefusalIsProblemDetailsThatNameTheCause(string path, string? body, int status, string cause)
    {
        var planner = await (await fixture.GetAsync()).MemberAsync(Role.Planner);

        using var answer = body is null
            ? await planner.Api.GetAsync(path, Cancel)
            : await planner.Api.PostAsync(path, new StringContent(body, Encoding.UTF8, "application/json"), Cancel);

        Assert.Equal((status, "application/problem+json"), ((int)answer.StatusCode, answer.Content.Headers.ContentType?.MediaType));
        Assert.Contains(cause, (string?)(await answer.Content.ReadFromJsonAsync<JsonNode>(Cancel))!["detail"]);
    }

    [Fact]
    public async Task PagesOfAListCoverItOnce()
    {
        var server = await fixture.GetAsync();
        var viewer = await server.MemberAsync(Role.Viewer);
        var created = await Task.WhenAll(Enumerable.Range(1, 3).Select(number => server.AddScenarioAsync($"Paged {number}")));

        var first = await viewer.Api.GetFromJsonAsync<JsonNode>("scenarios?search=paged&limit=2", Cancel);
        var second = await viewer.Api.GetFromJsonAsync<JsonNode>("scenarios?search=paged&limit=2&offset=2", Cancel);

        Assert.Equal(3, (int)first!["total"]!);
        Assert.Equal(created.Order(), first["items"]!.AsArray().Concat(second!["items"]!.AsArray()).Select(item => (int)item!["id"]!).Order());
    }

    [Fact]
    public async Task AnUploadWithBadCellsNamesThemAllAndAGoodOneMakesARevision()
    {
        var server = await fixture.GetAsync();
        var planner = await server.MemberAsync(Role.Planner);
        var address = $"scenarios/{await server.AddScenarioAsync("Revised by a program")}/revisions";

        using var refused = await planner.Api.PostAsync(address, Uploads.Of("demand.csv", "store,product,period,quantity\nS1,P1,1,lots\nS2,P1,2,some\n"u8), Cancel);
        using var accepted = await planner.Api.PostAsync(address, Uploads.Of("demand.csv", "store,product,period,quantity\nS1,P1,1,10\n"u8), Cancel);

        var problems = (await refused.Content.ReadFromJsonAsync<JsonNode>(Cancel))!["problems"]!.AsArray();
        Assert.Equal(["demand.csv 2 lots", "demand.csv 3 some"], problems.Select(problem => $"{problem!["file"]} {problem["row"]} {problem["value"]}"));
        var scenario = (await accepted.Content.ReadFromJsonAsync<JsonNode>(Cancel))!["scenario"]!;
        Assert.Equal((2, 1), ((int)scenario["revision"]!, (int)scenario["demand_rows"]!));
    }

    [Fact]
    public async Task TheApiIgnoresABrowsersCookie()
    {
        var administrator = await (await fixture.GetAsync()).MemberAsync(Role.Administrator);

        using var answer = await administrator.Pages.GetAsync("api/v1/scenarios", Cancel);

        Assert.Equal((HttpStatusCode.Unauthorized, "Bearer"), (answer.StatusCode, answer.Headers.WwwAuthenticate.Single().Scheme));
    }
}
