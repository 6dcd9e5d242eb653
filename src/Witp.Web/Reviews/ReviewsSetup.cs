using Witp.Web.Hosting;

namespace Witp.Web.Reviews;

internal sealed class ReviewsSetup : IFeature
{
    public void AddServices(IServiceCollection services, IConfiguration configuration) => services.AddSingleton<ReviewService>();
}
