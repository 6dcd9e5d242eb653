using Witp.Web.Hosting;

namespace Witp.Web.Scenarios;

internal sealed class ScenarioSetup : IFeature
{
    public void AddServices(IServiceCollection services, IConfiguration configuration) => services.AddSingleton<ScenarioService>().AddScoped<ScenarioDialogs>();
}
