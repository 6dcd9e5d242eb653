using Witp.Web.Hosting;

namespace Witp.Web.Plans;

internal sealed class PlansSetup : IFeature
{
    public void AddServices(IServiceCollection services, IConfiguration configuration) => services.AddSingleton<PlanService>();
}
