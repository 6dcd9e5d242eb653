namespace Witp.Web.Hosting;

/// <summary>A feature's part in the web app. Every implementation in this assembly is found at start.</summary>
internal interface IFeature
{
    void AddServices(IServiceCollection services, IConfiguration configuration);

    void MapEndpoints(IEndpointRouteBuilder endpoints)
    {
    }
}
