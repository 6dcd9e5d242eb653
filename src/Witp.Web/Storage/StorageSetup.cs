using Microsoft.EntityFrameworkCore;
using Witp.Data.Storage;
using Witp.Web.Hosting;
using Witp.Web.Live;

namespace Witp.Web.Storage;

internal sealed class StorageSetup : IFeature
{
    private const int DefaultCacheMegabytes = 1024;

    /// <summary>The configured database, for a command that needs no host. It is not prepared yet.</summary>
    public static Database Open(IConfiguration configuration) => Database.Open(DataFolder.In(configuration), configuration.GetConnectionString("Postgres"));

    public static bool UsesPostgres(IConfiguration configuration) => !string.IsNullOrWhiteSpace(configuration.GetConnectionString("Postgres"));

    public void AddServices(IServiceCollection services, IConfiguration configuration)
    {
        AddStorage(services, configuration);
    }

    /// <summary>The database, its stores and the event bus, which workers need too.</summary>
    public static void AddStorage(IServiceCollection services, IConfiguration configuration)
    {
        services.AddSingleton(_ => Open(configuration));
        services.AddSingleton<IDbContextFactory<WitpDbContext>>(provider => provider.GetRequiredService<Database>());
        services.AddScoped(provider => provider.GetRequiredService<Database>().CreateDbContext());
        services.AddSingleton(new LoadCache(configuration.GetValue("Witp:CacheMegabytes", DefaultCacheMegabytes) * (1L << 20)));
        services.AddSingleton<ScenarioStore>();
        services.AddSingleton<RunStore>();
        services.AddSingleton<RunAttempts>();
        services.AddSingleton<PlanStore>();
        services.AddSingleton<EventBus>();
        services.AddHostedService<DatabaseStartup>();
        if (UsesPostgres(configuration))
        {
            services.AddSingleton(provider => (PostgresDatabase)provider.GetRequiredService<Database>());
            services.AddHostedService<PostgresBackplane>();
        }
    }
}
