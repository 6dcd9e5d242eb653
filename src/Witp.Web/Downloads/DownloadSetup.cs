using Witp.Data;
using Witp.Solver;
using Witp.Web.Accounts;
using Witp.Web.Hosting;

namespace Witp.Web.Downloads;

internal sealed class DownloadSetup : IFeature
{
    public void AddServices(IServiceCollection services, IConfiguration configuration) => services.AddSingleton<DownloadService>();

    public void MapEndpoints(IEndpointRouteBuilder endpoints)
    {
        var downloads = endpoints.MapGroup("/downloads").ExcludeFromDescription();
        downloads.MapGet("/template", (HttpContext http, CancellationToken cancel) => DownloadService.TemplateAsync(http.User.ToActor(), cancel));
        downloads.MapGet("/scenarios/{id:int}", (HttpContext http, DownloadService service, int id, int? revision, string? format, string? table, CancellationToken cancel) =>
            table is null ? service.ScenarioAsync(http.User.ToActor(), id, revision, format ?? "xlsx", cancel) : service.TableAsync(http.User.ToActor(), id, revision, table, cancel));
        downloads.MapGet("/runs/{id:int}", (HttpContext http, DownloadService service, int id, string? approach, string? format, CancellationToken cancel) =>
            service.PlanAsync(http.User.ToActor(), id, ApproachNamed(approach), format ?? "xlsx", cancel));
    }

    private static Approach ApproachNamed(string? name) => name switch
    {
        null or "witp" => Approach.Witp,
        "sequential" => Approach.Sequential,
        _ => throw RefusalException.Invalid("The approach must be witp or sequential."),
    };
}
