using Witp.Data.Storage;

namespace Witp.Web.Storage;

/// <summary>Has the database ready before any other service starts, and keeps a second server off a SQLite workspace.</summary>
internal sealed partial class DatabaseStartup(Database database, ILogger<DatabaseStartup> logger) : IHostedLifecycleService, IAsyncDisposable
{
    private IAsyncDisposable? occupied;

    public async Task StartingAsync(CancellationToken cancellationToken)
    {
        occupied = database is SqliteDatabase sqlite ? await sqlite.OccupyAsync() : null;
        if (await database.PrepareAsync() is { } backup)
        {
            LogMigrated(backup);
        }
    }

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public ValueTask DisposeAsync() => occupied?.DisposeAsync() ?? ValueTask.CompletedTask;

    [LoggerMessage(LogLevel.Warning, "The database was upgraded. Its earlier state is in {Backup}")]
    private partial void LogMigrated(string backup);
}
