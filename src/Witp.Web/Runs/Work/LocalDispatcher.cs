using Witp.Data.Storage;
using Witp.Web.Live;

namespace Witp.Web.Runs.Work;

/// <summary>Serves the queue of a SQLite workspace, which has one server.</summary>
internal sealed class LocalDispatcher(RunAttempts attempts, RunExecutor executor, RunOptions options, EventBus bus, ILogger<LocalDispatcher> logger)
    : Dispatcher(bus, logger)
{
    public override async Task StartAsync(CancellationToken cancellationToken)
    {
        // Whatever is running now belonged to an earlier server.
        foreach (var (run, _) in await attempts.RunningAsync())
        {
            await attempts.InterruptAsync(run);
        }
        await base.StartAsync(cancellationToken);
    }

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        Task.WhenAll(Enumerable.Range(0, options.Slots).Select(_ => KeepLookingAsync(() => executor.RunNextAsync(ticket: null, stoppingToken), stoppingToken)));
}
