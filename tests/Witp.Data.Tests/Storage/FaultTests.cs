using System.Data.Common;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Witp.Data.Accounts;
using Witp.Data.Storage;
using Witp.Testing;
using static Witp.Testing.StoredSamples;

namespace Witp.Data.Tests.Storage;

public sealed class FaultTests() : WorkspaceTest(Provider.Sqlite)
{
    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    [Fact]
    public async Task AFullDiskRefusesTheSaveAndLosesNothing()
    {
        var id = await Workspace.AddScenarioAsync();
        var big = SampleTables(stores: 100, products: 100);
        await using var full = new SqliteDatabase(Workspace.Database.Description, options => options.AddInterceptors(new NoRoomToGrow()));

        await RefusedAsync(Refusal.OutOfSpace, "The disk is full", () => new ScenarioStore(full, Workspace.Cache).SaveAsync(id, 1, big, PlannerA, ""));
        await RefusedAsync(Refusal.OutOfSpace, "The disk is full", () =>
        {
            using var db = full.CreateDbContext();
            db.Add(AuditEntry.Of(PlannerA, "Wrote a lot", new string('x', 1 << 20)));
            return Task.FromResult(db.SaveChanges());
        });

        await full.DisposeAsync();
        Assert.Equal(1, (await Workspace.Scenarios.GetAsync(id)).HeadRevision);
        AssertSame(SampleTables(), await Workspace.ScenariosAfresh().LoadTablesAsync(id, 1));
        Assert.NotNull(await Workspace.Scenarios.SaveAsync(id, 1, big, PlannerA, ""));
    }

    [Fact]
    public async Task ADamagedChunkIsNoticedAndNeverReadAsOtherNumbers()
    {
        var id = await Workspace.AddScenarioAsync(SampleTables(stores: 50, products: 20));
        await Workspace.Database.WriteAsync(async db =>
        {
            var chunk = await db.Set<StoredChunk>().OrderByDescending(chunk => chunk.Data.Length).FirstAsync();
            chunk.Data[^100] ^= 1;
            db.Entry(chunk).Property(damaged => damaged.Data).IsModified = true;
        });

        var error = await Assert.ThrowsAnyAsync<Exception>(() => Workspace.ScenariosAfresh().LoadTablesAsync(id, 1));

        Assert.Contains("damaged", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task AFileThatIsNoDatabaseIsRefusedUntouched()
    {
        await using var vacant = await TestDatabase.VacantAsync(Provider.Sqlite);
        var text = string.Concat(Enumerable.Repeat("store,product\n", 500));
        await File.WriteAllTextAsync(vacant.Database.Description, text, Cancel);

        await RefusedAsync(Refusal.Invalid, "not a database", vacant.Database.PrepareAsync);

        Assert.Equal(text, await File.ReadAllTextAsync(vacant.Database.Description, Cancel));
    }

    [Fact]
    public async Task AFirstStartThatWasKilledWhileMigratingIsCompletedByTheNext()
    {
        await using var vacant = await TestDatabase.VacantAsync(Provider.Sqlite);
        await using var db = vacant.Database.CreateDbContext();
        await db.Database.ExecuteSqlRawAsync("CREATE TABLE __EFMigrationsLock (Id INTEGER PRIMARY KEY, Timestamp TEXT); INSERT INTO __EFMigrationsLock VALUES (1, '2026-01-01')", Cancel);

        await vacant.Database.PrepareAsync().WaitAsync(TimeSpan.FromMinutes(2), Cancel);

        Assert.Empty(await vacant.Scenarios.ListAsync());
    }

    [Theory]
    [InlineData("postgres://witp:hunter2@localhost/witp")]
    [InlineData("Database=witp;Password=hunter2")]
    [InlineData("Host=127.0.0.1;Port=hunter2")]
    public void AMalformedConnectionStringIsRefusedWithoutQuotingIt(string connectionString)
    {
        var refusal = Assert.Throws<RefusalException>(() => Database.Open(Workspace.Folder, connectionString));

        Assert.DoesNotContain("hunter2", refusal.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task AWrongPasswordIsExplained()
    {
        await using var database = Database.Open(Workspace.Folder, await PostgresCluster.NewDatabaseAsync() + ";Password=wrong");

        await RefusedAsync(Refusal.Invalid, "password authentication failed", database.PrepareAsync);
    }

    /// <summary>SQLite then fails as it does on a full disk.</summary>
    private sealed class NoRoomToGrow : IDbConnectionInterceptor
    {
        public void ConnectionOpened(DbConnection connection, ConnectionEndEventData eventData)
        {
            using var command = connection.CreateCommand();
            command.CommandText = "PRAGMA max_page_count = 1";
            command.ExecuteNonQuery();
        }

        public Task ConnectionOpenedAsync(DbConnection connection, ConnectionEndEventData eventData, CancellationToken cancellationToken = default)
        {
            ConnectionOpened(connection, eventData);
            return Task.CompletedTask;
        }
    }
}
