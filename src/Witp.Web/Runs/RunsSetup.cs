using Witp.Data.Storage;
using Witp.Web.Hosting;
using Witp.Web.Runs.Work;
using Witp.Web.Storage;

namespace Witp.Web.Runs;

internal sealed class RunsSetup : IFeature
{
    public void AddServices(IServiceCollection services, IConfiguration configuration)
    {
        services.AddSingleton<RunFeed>();
        services.AddSingleton<RunService>();
        AddWork(services, configuration);
    }

    /// <summary>What it takes to carry out runs, which is all that a worker needs besides storage.</summary>
    public static void AddWork(IServiceCollection services, IConfiguration configuration)
    {
        var options = RunOptions.From(configuration);
        services.AddSingleton(options);
        services.AddSingleton<RunMetrics>();
        services.AddSingleton<RunExecutor>();
        services.AddHostedService(provider => provider.GetRequiredService<RunMetrics>());
        if (StorageSetup.Open(configuration) is not PostgresDatabase postgres)
        {
            services.AddHostedService<LocalDispatcher>();
        }
        else if (options.Slots > 0)
        {
            ClusterDispatcher.AddTo(services, postgres.ConnectionString, options);
        }
    }
}
