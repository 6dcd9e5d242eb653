using Witp.Data.Storage;
using Witp.Web.Tests.Runs;

namespace Witp.Web.Tests.Storage;

public sealed class StorageCommandTests() : WorkspaceTest(Provider.Sqlite)
{
    [Fact]
    public async Task BackupWorksBesideAServerAndRestoreOnlyWithoutOne()
    {
        await Workspace.AddScenarioAsync(name: "Before");
        string backup;
        await using (await RunNode.StartAsync(Workspace))
        {
            var (code, printed) = await WitpProcess.RunAsync("backup", "--data", Workspace.Folder);
            Assert.Equal(0, code);
            backup = printed.Trim();
            await Workspace.AddScenarioAsync(name: "After");

            var refusals = await Task.WhenAll(
                WitpProcess.RunAsync("restore", backup, "--data", Workspace.Folder),
                WitpProcess.RunAsync("serve", "--urls", "http://127.0.0.1:0", "--data", Workspace.Folder));
            Assert.All(refusals, refusal => Assert.Equal((2, $"A Witp server is using {Workspace.Folder}. Stop it first, or choose another folder with --data.\n"), refusal));
        }
        await Workspace.Database.DisposeAsync();

        Assert.Equal(0, (await WitpProcess.RunAsync("restore", backup, "--data", Workspace.Folder)).ExitCode);

        Assert.Equal("Before", Assert.Single(await Workspace.Scenarios.ListAsync()).Name);
    }

    [Fact]
    public async Task PostgresIsNotRestoredUnderARunningNode()
    {
        await using var shared = await TestDatabase.CreateAsync(Provider.Postgres);
        await using var node = await RunNode.StartAsync(shared, ("Witp:Runs:Slots", "0"));
        var backup = Path.Combine(Workspace.Folder, "backup.db");
        await Backup.WriteAsync(Workspace.Database, backup);

        await RefusedAsync(Data.Refusal.Conflict, "Stop them first", () => Backup.RestoreAsync(backup, shared.Database));
    }

    [Theory]
    [InlineData("worker", "A worker needs PostgreSQL")]
    [InlineData("move", "Name the PostgreSQL database")]
    [InlineData("backup", "There is no workspace")]
    public async Task ACommandThatLacksItsDatabaseSaysSo(string command, string words)
    {
        var (code, output) = await WitpProcess.RunAsync(command, "--data", Path.Combine(Workspace.Folder, "elsewhere"));

        Assert.StartsWith(words, output, StringComparison.Ordinal);
        Assert.Equal(2, code);
    }
}
