using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Storage;
using Npgsql;

namespace Witp.Data.Storage;

public sealed class PostgresDatabase : Database
{
    /// <summary>The application name of the connection that each server and worker keeps open for events.</summary>
    public const string ListenerName = "witp-listener";

    // Keys of advisory locks, which begin with "witp" in ASCII.
    private const long WriteLock = 0x77697470_01;
    private const long SetupLock = 0x77697470_02;

    private readonly DbContextOptions options;

    internal PostgresDatabase(string folder, string connectionString, Action<DbContextOptionsBuilder>? adjust = null)
        : base(folder)
    {
        var settings = WithDefaults(connectionString);
        ConnectionString = settings.ConnectionString;
        Description = $"PostgreSQL database \"{settings.Database ?? settings.Username}\" at {settings.Host}:{settings.Port}";
        var builder = new DbContextOptionsBuilder<PostgresContext>().UseNpgsql(ConnectionString).AddInterceptors(FullDisk.Interceptor, StorableText.Interceptor);
        adjust?.Invoke(builder);
        options = builder.Options;
    }

    public string ConnectionString { get; }

    public override string Description { get; }

    public override WitpDbContext CreateDbContext() => new PostgresContext(options);

    /// <summary>A connection outside the pool, for state that must end with it: a lock, or a subscription.</summary>
    public async Task<NpgsqlConnection> ConnectAsync(string name = "witp", CancellationToken cancel = default)
    {
        var settings = new NpgsqlConnectionStringBuilder(ConnectionString) { ApplicationName = name, Pooling = false, KeepAlive = 15, CommandTimeout = 0 };
        var connection = new NpgsqlConnection(settings.ConnectionString);
        await connection.OpenAsync(cancel);
        return connection;
    }

    public override async Task<IAsyncDisposable> HoldForSetupAsync()
    {
        var connection = await ConnectAsync();
        await using var command = new NpgsqlCommand($"SELECT pg_advisory_lock({SetupLock})", connection);
        await command.ExecuteNonQueryAsync();
        return connection;
    }

    public override ValueTask DisposeAsync()
    {
        using var db = CreateDbContext();
        NpgsqlConnection.ClearPool((NpgsqlConnection)db.Database.GetDbConnection());
        return base.DisposeAsync();
    }

    internal override async Task CreateIfMissingAsync()
    {
        await using var db = CreateDbContext();
        var creator = db.GetService<IRelationalDatabaseCreator>();
        try
        {
            if (!await creator.ExistsAsync())
            {
                await creator.CreateAsync();
            }
        }
        catch (PostgresException error) when (error.SqlState == PostgresErrorCodes.DuplicateDatabase)
        {
            // Another node started at the same moment.
        }
    }

    internal override Task SnapshotAsync(string path) => WorkspaceCopy.ToSqliteAsync(this, path);

    private protected override Task ExcludeOtherWritersAsync(WitpDbContext db) => db.Database.ExecuteSqlAsync($"SELECT pg_advisory_xact_lock({WriteLock})");

    private static NpgsqlConnectionStringBuilder WithDefaults(string connectionString)
    {
        const string Form = "The PostgreSQL connection string must look like \"Host=db;Database=witp;Username=witp;Password=...\".";
        try
        {
            var settings = new NpgsqlConnectionStringBuilder(connectionString);
            if (!settings.ShouldSerialize("Maximum Pool Size"))
            {
                // The driver's default of 100 would let one busy node take all of a default server's connections.
                settings.MaxPoolSize = 20;
            }

            // A machine that vanishes inside a transaction would otherwise hold its locks until TCP gives up, hours later.
            settings.Options ??= "-c idle_in_transaction_session_timeout=60s";
            return string.IsNullOrWhiteSpace(settings.Host) ? throw RefusalException.Invalid(Form) : settings;
        }
        catch (Exception error) when (error is ArgumentException or FormatException or KeyNotFoundException)
        {
            // The driver's message may quote the password.
            throw RefusalException.Invalid(Form);
        }
    }
}
