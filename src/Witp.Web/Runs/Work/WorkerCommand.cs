using System.CommandLine;
using System.Globalization;
using Witp.Data;
using Witp.Data.Storage;
using Witp.Web.Hosting;
using Witp.Web.Storage;

namespace Witp.Web.Runs.Work;

internal sealed class WorkerCommand : ICommand
{
    public Command Create()
    {
        var slots = new Option<int>("--slots") { Description = "How many runs to carry out at once. Each uses all cores.", HelpName = "N", DefaultValueFactory = _ => 1 };
        var data = DataFolder.CreateOption();
        var command = new Command("worker", "Carries out the runs of a PostgreSQL workspace, named by the ConnectionStrings:Postgres setting.") { slots, data };
        command.SetAction((parsed, _) => WorkAsync(parsed.GetValue(slots), DataFolder.Configuration(parsed.GetValue(data))));
        return command;
    }

    private static async Task WorkAsync(int slots, IConfiguration configuration)
    {
        if (!StorageSetup.UsesPostgres(configuration))
        {
            throw RefusalException.Invalid("A worker needs PostgreSQL: set ConnectionStrings__Postgres in the environment. With SQLite, the server carries out the runs itself.");
        }
        if (slots < 1)
        {
            throw RefusalException.Invalid("--slots must be at least 1.");
        }
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
        var builder = Host.CreateApplicationBuilder(new HostApplicationBuilderSettings { ContentRootPath = AppContext.BaseDirectory });
        builder.Configuration.AddConfiguration(configuration).AddInMemoryCollection([new("Witp:Runs:Slots", slots.ToString(CultureInfo.InvariantCulture))]);
        StorageSetup.AddStorage(builder.Services, builder.Configuration);
        RunsSetup.AddWork(builder.Services, builder.Configuration);
        using var host = builder.Build();
        await host.StartAsync();
        Console.WriteLine($"Taking runs from {host.Services.GetRequiredService<Database>().Description}, {slots} at a time. Press Ctrl+C to stop.");
        await host.WaitForShutdownAsync();
    }
}
