using Witp.Web.Hosting;

namespace Witp.Web.Audit;

internal sealed class AuditSetup : IFeature
{
    public void AddServices(IServiceCollection services, IConfiguration configuration) => services.AddSingleton<AuditLog>();
}
