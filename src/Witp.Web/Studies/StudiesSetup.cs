using Witp.Web.Hosting;

namespace Witp.Web.Studies;

internal sealed class StudiesSetup : IFeature
{
    public void AddServices(IServiceCollection services, IConfiguration configuration) => services.AddSingleton<StudyService>();
}
