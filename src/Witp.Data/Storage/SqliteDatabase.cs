using System.Data.Common;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace Witp.Data.Storage;

public sealed class SqliteDatabase : Database
{
    private readonly string connectionString;
    private readonly DbContextOptions options;

    internal SqliteDatabase(string path, Action<DbContextOptionsBuilder>? adjust = null)
        : base(Path.GetDirectoryName(Path.GetFullPath(path))!)
    {
        FilePath = Path.GetFullPath(path);
        connectionString = new SqliteConnectionStringBuilder { DataSource = FilePath, ForeignKeys = true, DefaultTimeout = 60 }.ToString();
        var builder = new DbContextOptionsBuilder<SqliteContext>().UseSqlite(connectionString).AddInterceptors(Pragmas.Instance, FullDisk.Interceptor, StorableText.Interceptor);
        adjust?.Invoke(builder);
        options = builder.Options;
    }

    public string FilePath { get; }

    public override string Description => FilePath;

    public static SqliteDatabase In(string folder) => new(Path.Combine(folder, "witp.db"));

    public override WitpDbContext CreateDbContext() => new SqliteContext(options);

    /// <summary>Marks the workspace as in use: it has room for one server, which takes every run that it finds for its own.</summary>
    /// <exception cref="RefusalException">Another process has marked it.</exception>
    public Task<IAsyncDisposable> OccupyAsync() =>
        LockAsync(".server", TimeSpan.FromSeconds(3), $"A Witp server is using {Folder}. Stop it first, or choose another folder with --data.");

    public override Task<IAsyncDisposable> HoldForSetupAsync() =>
        LockAsync(".setup", TimeSpan.FromMinutes(10), $"Another Witp process is still setting up {FilePath}.");

    public override ValueTask DisposeAsync()
    {
        using var connection = new SqliteConnection(connectionString);
        SqliteConnection.ClearPool(connection);
        return base.DisposeAsync();
    }

    internal override Task CreateIfMissingAsync()
    {
        PrivateFiles.CreateFolder(Folder);
        if (!File.Exists(FilePath))
        {
            PrivateFiles.Open(FilePath, FileMode.OpenOrCreate, FileShare.ReadWrite).Dispose();
        }
        return Task.CompletedTask;
    }

    // A plain copy of the file would miss what is still in the write-ahead log.
    internal override async Task SnapshotAsync(string path)
    {
        await using var db = CreateDbContext();
        await db.Database.ExecuteSqlAsync($"VACUUM INTO {path}");
    }

    // The transaction began as IMMEDIATE, which already took SQLite's one write lock.
    private protected override Task ExcludeOtherWritersAsync(WitpDbContext db) => Task.CompletedTask;

    // The system releases a file lock when its process dies, however it dies.
    private async Task<IAsyncDisposable> LockAsync(string suffix, TimeSpan patience, string refusal)
    {
        PrivateFiles.CreateFolder(Folder);
        var giveUp = DateTime.UtcNow + patience;
        while (true)
        {
            try
            {
                return PrivateFiles.Open(FilePath + suffix, FileMode.OpenOrCreate, FileShare.None);
            }
            catch (IOException) when (File.Exists(FilePath + suffix))
            {
                if (DateTime.UtcNow > giveUp)
                {
                    throw RefusalException.Conflict(refusal);
                }
                await Task.Delay(50);
            }
        }
    }

    private sealed class Pragmas : DbConnectionInterceptor
    {
        public static Pragmas Instance { get; } = new();

        public override void ConnectionOpened(DbConnection connection, ConnectionEndEventData eventData)
        {
            // FULL puts a commit on the disk before it is confirmed. SQLite's own busy wait is finer than the driver's 150 ms.
            using var command = connection.CreateCommand();
            command.CommandText = "PRAGMA synchronous = FULL; PRAGMA busy_timeout = 5000; PRAGMA journal_size_limit = 67108864";
            command.ExecuteNonQuery();
        }

        public override Task ConnectionOpenedAsync(DbConnection connection, ConnectionEndEventData eventData, CancellationToken cancellationToken = default)
        {
            ConnectionOpened(connection, eventData);
            return Task.CompletedTask;
        }
    }
}
