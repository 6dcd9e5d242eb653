using Witp.Data.Storage;
using Witp.Testing;
using static Witp.Testing.StoredSamples;

namespace Witp.Data.Tests.Storage;

public abstract class BackupTests(Provider provider) : WorkspaceTest(provider)
{
    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    private string BackupFile => Path.Combine(Workspace.Folder, "Tuesday's backup.db");

    [Theory]
    [InlineData(Provider.Sqlite)]
    [InlineData(Provider.Postgres)]
    public async Task ABackupTakenDuringSavesRestoresOnEitherProvider(Provider target)
    {
        var id = await Workspace.AddScenarioAsync();
        await Workspace.Scenarios.SaveAsync(id, 1, SampleTables().WithQuantity(0, 2), PlannerA, "");
        var backingUp = Task.Run(() => Backup.WriteAsync(Workspace.Database, BackupFile), Cancel);
        for (var head = 2; !backingUp.IsCompleted; head++)
        {
            await Workspace.Scenarios.SaveAsync(id, head, SampleTables().WithQuantity(0, head + 1), PlannerA, "");
        }
        await backingUp;

        await using var restored = await TestDatabase.VacantAsync(target);
        Assert.Null(await Backup.RestoreAsync(BackupFile, restored.Database));
        await restored.Database.PrepareAsync();

        var saved = (await restored.Scenarios.GetAsync(id)).HeadRevision;
        Assert.True(saved >= 2);
        AssertSame(SampleTables().WithQuantity(0, saved), await restored.Scenarios.LoadTablesAsync(id, saved));
        Assert.Equal(id + 1, await restored.AddScenarioAsync());
    }

    [Fact]
    public async Task RestoringKeepsTheWorkspaceThatItReplaces()
    {
        await Workspace.AddScenarioAsync(name: "Before");
        await Backup.WriteAsync(Workspace.Database, BackupFile);
        await Workspace.AddScenarioAsync(name: "After");

        var replaced = await Backup.RestoreAsync(BackupFile, Workspace.Database);
        Assert.Equal(["Before"], (await Workspace.Scenarios.ListAsync()).Select(scenario => scenario.Name));

        await Backup.RestoreAsync(replaced!, Workspace.Database);
        Assert.Equal(["After", "Before"], (await Workspace.Scenarios.ListAsync()).Select(scenario => scenario.Name));
    }

    [Fact]
    public async Task BadFilesAreRefusedAndTheWorkspaceStays()
    {
        await Workspace.AddScenarioAsync();
        await RefusedAsync(Refusal.NotFound, "does not exist", () => Backup.RestoreAsync(BackupFile, Workspace.Database));
        await Backup.WriteAsync(Workspace.Database, BackupFile);
        await RefusedAsync(Refusal.Conflict, "exists already", () => Backup.WriteAsync(Workspace.Database, BackupFile));

        var whole = await File.ReadAllBytesAsync(BackupFile, Cancel);
        await File.WriteAllBytesAsync(BackupFile, whole[..(whole.Length / 2)], Cancel);
        await RefusedAsync(Refusal.Invalid, "Tuesday's backup.db", () => Backup.RestoreAsync(BackupFile, Workspace.Database));
        await File.WriteAllBytesAsync(BackupFile, [], Cancel);
        await RefusedAsync(Refusal.NotFound, "holds no Witp workspace", () => Backup.RestoreAsync(BackupFile, Workspace.Database));

        Assert.Single(await Workspace.Scenarios.ListAsync());
    }

    public sealed class OnSqlite() : BackupTests(Provider.Sqlite);

    public sealed class OnPostgres() : BackupTests(Provider.Postgres);
}
