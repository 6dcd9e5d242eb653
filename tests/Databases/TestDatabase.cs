using Witp.Data.Storage;

namespace Witp.Testing;

public enum Provider
{
    Sqlite,
    Postgres,
}

/// <summary>A workspace of its own, with its stores.</summary>
public sealed class TestDatabase : IAsyncDisposable
{
    private TestDatabase(string? postgres)
    {
        Postgres = postgres;
        Database = Database.Open(Folder, postgres);
        Scenarios = new(Database, Cache);
        Runs = new(Database);
        Attempts = new(Database);
        Plans = new(Database, Cache);
    }

    public string Folder { get; } = Directory.CreateTempSubdirectory("witp-test-").FullName;

    /// <summary>The connection string; null on SQLite.</summary>
    public string? Postgres { get; }
    public Database Database { get; }
    public LoadCache Cache { get; } = new(256 << 20);
    public ScenarioStore Scenarios { get; }
    public RunStore Runs { get; }
    public RunAttempts Attempts { get; }
    public PlanStore Plans { get; }

    public static async Task<TestDatabase> CreateAsync(Provider provider = Provider.Sqlite)
    {
        var created = await VacantAsync(provider);
        await created.Database.PrepareAsync();
        return created;
    }

    /// <summary>A place for a workspace, with no database in it yet.</summary>
    public static async Task<TestDatabase> VacantAsync(Provider provider) => new(provider == Provider.Postgres ? await PostgresCluster.NewDatabaseAsync() : null);

    /// <summary>The scenarios as another process would see them, with nothing in memory.</summary>
    public ScenarioStore ScenariosAfresh() => new(Database, new LoadCache(256 << 20));

    public async ValueTask DisposeAsync()
    {
        await Database.DisposeAsync();
        Directory.Delete(Folder, recursive: true);
    }
}
