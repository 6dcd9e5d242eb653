using Microsoft.EntityFrameworkCore;
using Witp.Data.Storage;
using Witp.Testing;

namespace Witp.Data.Tests.Storage;

public abstract class SchemaTests(Provider provider) : WorkspaceTest(provider)
{
    [Fact]
    public void TheModelHasNotChangedSinceTheLastMigration()
    {
        using var db = Workspace.Database.CreateDbContext();

        Assert.False(db.Database.HasPendingModelChanges(), "Add a migration: node scripts/add-migration.mjs NAME");
    }

    [Fact]
    public void BothProvidersHaveTheSameMigrations()
    {
        using var own = Workspace.Database.CreateDbContext();
        using WitpDbContext other = Provider == Provider.Sqlite ? new PostgresContext() : new SqliteContext();

        Assert.Equal(own.Database.GetMigrations().Select(id => id.Split('_')[1]), other.Database.GetMigrations().Select(id => id.Split('_')[1]));
    }

    [Fact]
    public async Task AMigrationIsPrecededByABackupThatTheOldVersionCanRestore()
    {
        var id = await Workspace.AddScenarioAsync();
        Assert.Null(await Workspace.Database.PrepareAsync());

        await using var upgraded = NextVersion.Open(Workspace);
        var backup = await upgraded.PrepareAsync();

        Assert.Equal("Migrated", (await Workspace.Scenarios.GetAsync(id)).Name);
        await using var rolledBack = await TestDatabase.VacantAsync(Provider);
        await Backup.RestoreAsync(backup!, rolledBack.Database);
        Assert.Equal("Spring", (await rolledBack.Scenarios.GetAsync(id)).Name);
    }

    [Fact]
    public async Task ADatabaseFromANewerVersionIsRefusedUntouched()
    {
        await Workspace.AddScenarioAsync();
        await using (var upgraded = NextVersion.Open(Workspace))
        {
            await upgraded.PrepareAsync();
        }
        await Workspace.Database.DisposeAsync();
        var before = Snapshot();

        await RefusedAsync(Refusal.Conflict, "newer version", Workspace.Database.PrepareAsync);

        await Workspace.Database.DisposeAsync();
        Assert.Equal(before, Snapshot());
    }

    [Fact]
    public async Task ProcessesThatStartTogetherOnAnEmptyDatabaseAllSucceed()
    {
        await using var vacant = await TestDatabase.VacantAsync(Provider);

        await Task.WhenAll(Enumerable.Range(0, 3).Select(_ => Task.Run(async () =>
        {
            await using var node = Database.Open(vacant.Folder, vacant.Postgres);
            Assert.Null(await node.PrepareAsync());
        })));

        Assert.Empty(await vacant.Scenarios.ListAsync());
    }

    private Dictionary<string, byte[]> Snapshot() => Directory.GetFiles(Workspace.Folder, "*", SearchOption.AllDirectories).ToDictionary(path => path, File.ReadAllBytes);

    public sealed class OnSqlite() : SchemaTests(Provider.Sqlite);

    public sealed class OnPostgres() : SchemaTests(Provider.Postgres);
}
