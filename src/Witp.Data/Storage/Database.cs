using Microsoft.EntityFrameworkCore;

namespace Witp.Data.Storage;

/// <summary>A workspace's database: a SQLite file in the data folder, or PostgreSQL.</summary>
public abstract class Database(string folder) : IDbContextFactory<WitpDbContext>, IAsyncDisposable
{
    private readonly SemaphoreSlim writer = new(1);

    /// <summary>The data folder, which holds the backups taken before migrations whichever the provider.</summary>
    public string Folder { get; } = folder;

    /// <summary>Where the data is, for messages; it never includes a password.</summary>
    public abstract string Description { get; }

    /// <exception cref="RefusalException">The connection string is malformed.</exception>
    public static Database Open(string folder, string? postgres) =>
        string.IsNullOrWhiteSpace(postgres) ? SqliteDatabase.In(folder) : new PostgresDatabase(folder, postgres);

    public abstract WitpDbContext CreateDbContext();

    /// <summary>Creates the database, or backs it up and migrates it.</summary>
    /// <returns>The backup, if one was taken.</returns>
    /// <exception cref="RefusalException">It cannot be reached, is damaged, or comes from a newer version.</exception>
    public Task<string?> PrepareAsync() => SchemaVersions.PrepareAsync(this);

    /// <summary>
    /// Runs <paramref name="write"/> and saves its changes in one transaction, one caller at a time across all processes,
    /// so that what it reads and checks still holds when it commits. Calls must not nest.
    /// </summary>
    public async Task<T> WriteAsync<T>(Func<WitpDbContext, Task<T>> write)
    {
        await writer.WaitAsync();
        try
        {
            await using var db = CreateDbContext();
            await using var transaction = await db.Database.BeginTransactionAsync();
            await ExcludeOtherWritersAsync(db);
            var result = await write(db);
            await db.SaveChangesAsync();
            await transaction.CommitAsync();
            return result;
        }
        finally
        {
            writer.Release();
        }
    }

    /// <inheritdoc cref="WriteAsync{T}"/>
    public Task WriteAsync(Func<WitpDbContext, Task> write) => WriteAsync(async db =>
    {
        await write(db);
        return true;
    });

    /// <summary>Keeps other processes from setting up this database until the result is disposed.</summary>
    public abstract Task<IAsyncDisposable> HoldForSetupAsync();

    public virtual ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        return ValueTask.CompletedTask;
    }

    /// <summary>Makes sure that there is a database to connect to, with or without tables.</summary>
    internal abstract Task CreateIfMissingAsync();

    /// <summary>Writes a consistent copy of the live database to a new SQLite file.</summary>
    internal abstract Task SnapshotAsync(string path);

    private protected abstract Task ExcludeOtherWritersAsync(WitpDbContext db);
}
