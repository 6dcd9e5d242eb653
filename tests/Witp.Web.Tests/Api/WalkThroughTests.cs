using System.Diagnostics;
using System.Text.Json.Nodes;
using Witp.Data.Accounts;

namespace Witp.Web.Tests.Api;

public sealed class WalkThroughTests(ServerFixture fixture)
{
    [Fact]
    public async Task TheCommandsInTheDocsEndWithAPlanThatBreaksNoRule()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The walk-through is written for bash.");
        var cancel = TestContext.Current.CancellationToken;
        var server = await fixture.GetAsync();
        var folder = Directory.CreateDirectory(Path.Combine(server.DataFolder, "walk-through")).FullName;
        await File.WriteAllBytesAsync(Path.Combine(folder, "week.zip"), Uploads.SmallScenarioZip(), cancel);

        var script = string.Concat(Repository.CodeBlocks("docs/api.md", "sh"));
        var start = new ProcessStartInfo("bash", ["-euo", "pipefail", "-c", script]) { WorkingDirectory = folder, RedirectStandardOutput = true, RedirectStandardError = true };
        start.Environment["WITP"] = server.Url.ToString().TrimEnd('/');
        start.Environment["TOKEN"] = (await server.MemberAsync(Role.Planner)).Token;
        start.Environment["no_proxy"] = server.Url.Host;
        using var shell = Process.Start(start)!;
        var (output, errors) = (shell.StandardOutput.ReadToEndAsync(cancel), shell.StandardError.ReadToEndAsync(cancel));
        try
        {
            await shell.WaitForExitAsync(cancel).WaitAsync(Eventually.Patience, cancel);
        }
        finally
        {
            shell.Kill(entireProcessTree: true);
        }

        Assert.Equal((0, ""), (shell.ExitCode, await errors));
        var run = JsonNode.Parse((await output).TrimEnd().Split('\n')[^1])!;
        Assert.InRange((double)run["lower_bound"]!, 0, (double)run["cost"]!);
        Assert.NotEqual(0, new FileInfo(Path.Combine(folder, "plan.xlsx")).Length);
        var (exitCode, report) = await WitpProcess.RunAsync("check", Path.Combine(folder, "week.zip"), Path.Combine(folder, "plan.zip"));
        Assert.True(exitCode == 0, report);
    }
}
