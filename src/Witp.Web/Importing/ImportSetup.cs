using Witp.Web.Hosting;

namespace Witp.Web.Importing;

internal sealed class ImportSetup : IFeature
{
    public void AddServices(IServiceCollection services, IConfiguration configuration) => services.AddSingleton<ImportService>().AddSingleton<MappingMemory>();
}
