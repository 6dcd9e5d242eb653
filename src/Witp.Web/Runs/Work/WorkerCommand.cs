using System.CommandLine;
using System.Globalization;
using Witp.Data;
using Witp.Data.Storage;
using Witp.Web.Commands;
using Witp.Web.Hosting;
using Witp.Web.Storage;

namespace Witp.Web.Runs.Work;

internal sealed class WorkerCommand : ICommand
{
    public Command Create()
    {
        var slots = Options.Text("--slots", "N", "How many runs to carry out at once. Each uses all cores. Default: 1.");
        var data = DataFolder.CreateOption();
        var command = new Command("worker", "Carries out the runs of a PostgreSQL workspace, named by the ConnectionStrings:Postgres setting.") { slots, data };
        command.SetAction((parsed, _) => WorkAsync(parsed.Whole(slots, least: 1, most: 1000) ?? 1, DataFolder.Configuration(parsed.GetValue(data))));
        return command;
    }

    private static async Task WorkAsync(int slots, IConfiguration configuration)
    {
        if (!StorageSetup.UsesPostgres(configuration))
        {
            throw RefusalException.Invalid("A worker needs PostgreSQL: set ConnectionStrings__Postgres in the environment. With SQLite, the server carries out the runs itself.");
        }
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
        var builder = Host.CreateApplicationBuilder(new HostApplicationBuilderSettings { ContentRootPath = AppContext.BaseDirectory });
        builder.Configuration.AddConfiguration(configuration).AddInMemoryCollection([new("Witp:Runs:Slots", slots.ToString(CultureInfo.InvariantCulture))]);
        StorageSetup.AddStorage(builder.Services, builder.Configuration);
        RunsSetup.AddWork(builder.Services, builder.Configuration);
        new TelemetrySetup().AddServices(builder.Services, builder.Configuration);
        using var host = builder.Build();
        await host.StartAsync();
        Console.WriteLine($"Taking runs from {host.Services.GetRequiredService<Database>().Description}, {slots} at a time. Press Ctrl+C to stop.");
        await host.WaitForShutdownAsync();
    }
}
