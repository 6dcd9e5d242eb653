using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Microsoft.AspNetCore.SignalR;
using Witp.Web.Accounts;
using Witp.Web.Hosting;

namespace Witp.Web.Api;

/// <summary>The REST API and the hub. Both only translate: roles and rules are the services'.</summary>
internal sealed class ApiSetup : IFeature
{
    /// <summary>Names are spelled as in the scenario and plan files.</summary>
    public static void UseApiJson(JsonSerializerOptions json)
    {
        json.PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower;
        json.NumberHandling = JsonNumberHandling.Strict;
        json.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower, allowIntegerValues: false));
        json.TypeInfoResolver ??= new DefaultJsonTypeInfoResolver();
    }

    public void AddServices(IServiceCollection services, IConfiguration configuration)
    {
        services.ConfigureHttpJsonOptions(options => UseApiJson(options.SerializerOptions));
        services.AddOpenApi(ApiDocument.Name, ApiDocument.Configure);
        services.AddSignalR()
            .AddJsonProtocol(options => UseApiJson(options.PayloadSerializerOptions))
            .AddHubOptions<RunsHub>(options => options.AddFilter<RunsHubGuard>());
    }

    public void MapEndpoints(IEndpointRouteBuilder endpoints)
    {
        var api = endpoints.MapGroup("/api/v1").WithGroupName(ApiDocument.Name).DisableAntiforgery();
        api.MapGet("/me", (HttpContext http) => CallerView.Of(http.User.ToActor()))
            .WithTags("Account").WithName("GetCaller").WithSummary("Who the token belongs to");
        var scenarios = api.MapGroup("/scenarios").WithTags("Scenarios");
        var runs = api.MapGroup("/runs").WithTags("Runs");
        ScenariosApi.Map(scenarios);
        RunsApi.Map(runs);
        FilesApi.Map(scenarios, runs);

        endpoints.MapOpenApi("/api/{documentName}/openapi.json");

        // The same document for a signed-in browser, whose cookie the API ignores.
        endpoints.MapOpenApi("/account/openapi-{documentName}.json");
        endpoints.MapHub<RunsHub>("/hubs/runs");
    }
}
