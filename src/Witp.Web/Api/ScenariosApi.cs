using Microsoft.AspNetCore.Http.HttpResults;
using Witp.Web.Accounts;
using Witp.Web.Scenarios;

namespace Witp.Web.Api;

internal static class ScenariosApi
{
    public static void Map(RouteGroupBuilder scenarios)
    {
        scenarios.MapGet("", ListAsync).WithName("ListScenarios").WithSummary("List scenarios, last changed first");
        scenarios.MapGet("/{id:int}", GetAsync).WithName("GetScenario").WithSummary("Get a scenario");
        scenarios.MapDelete("/{id:int}", DeleteAsync).WithName("DeleteScenario").WithSummary("Move a scenario to the bin");
    }

    private static async Task<Page<ScenarioView>> ListAsync(HttpContext http, ScenarioService scenarios, string? search, [AsParameters] Paging paging)
    {
        var found = await scenarios.ListAsync(http.User.ToActor(), search);
        return paging.Of(found.Skip(paging.Skip).Take(paging.Take).Select(ScenarioView.Of), found.Count);
    }

    private static async Task<ScenarioView> GetAsync(HttpContext http, ScenarioService scenarios, int id) =>
        await scenarios.GetAsync(http.User.ToActor(), id) is { DeletedAt: null } scenario
            ? ScenarioView.Of(scenario)
            : throw Data.RefusalException.NotFound($"Scenario {id} is in the bin.");

    private static async Task<NoContent> DeleteAsync(HttpContext http, ScenarioService scenarios, int id)
    {
        await scenarios.DeleteAsync(http.User.ToActor(), id);
        return TypedResults.NoContent();
    }
}
