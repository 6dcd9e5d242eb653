using Witp.Web.Hosting;

namespace Witp.Web.Generation;

internal sealed class GenerationSetup : IFeature
{
    public void AddServices(IServiceCollection services, IConfiguration configuration)
    {
        if (configuration.GetValue("Witp:Examples", true))
        {
            services.AddHostedService<Examples>();
        }
    }
}
