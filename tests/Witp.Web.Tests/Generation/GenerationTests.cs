using Witp.Data;
using Witp.Data.Accounts;
using Witp.Solver.Generation;
using Witp.Web.Audit;
using Witp.Web.Generation;
using Witp.Web.Tests.Scenarios;

namespace Witp.Web.Tests.Generation;

public class GenerationTests : EditorTest
{
    [Fact]
    public async Task OnlyANewWorkspaceGetsTheExamples()
    {
        var examples = new Examples(Workspace.Database, Workspace.Scenarios, new AuditLog(Workspace.Database));
        async Task<int> ExamplesAfterStartAsync()
        {
            await examples.StartAsync(CancellationToken.None);
            return (await Scenarios.ListAsync(Actor)).Count(scenario => scenario.IsExample);
        }

        Assert.Equal(0, await ExamplesAfterStartAsync());
        await PurgeAllAsync();
        Assert.Equal(2, await ExamplesAfterStartAsync());
        await PurgeAllAsync();
        Assert.Equal(0, await ExamplesAfterStartAsync());
    }

    [Fact]
    public async Task OnlyAPlannerGeneratesAndOnlyFromASoundRecipe()
    {
        var forbidden = await Assert.ThrowsAsync<RefusalException>(() => Scenarios.GenerateAsync(Actor with { Role = Role.Viewer }, new PaperRecipe()));
        var invalid = await Assert.ThrowsAsync<RefusalException>(() => Scenarios.GenerateAsync(Actor, new NetworkRecipe { Periods = 5000 }));
        var made = await Scenarios.GenerateAsync(Actor, NetworkRecipe.Small with { OperatingRules = true });

        Assert.Equal(Refusal.Forbidden, forbidden.Reason);
        Assert.Equal("Periods must be from 1 to 1,000.", invalid.Message);
        Assert.Equal(("Network of 8 stores and 12 products", false), (made.Name, made.IsExample));
        Assert.NotEmpty((await Workspace.Scenarios.LoadScenarioAsync(made.Id, 1)).Data.Closed);
    }

    [Fact]
    public async Task TheCommandWritesTheChosenSizeAndRefusesWhatAPresetCannotTake()
    {
        var folder = Path.Combine(Workspace.Database.Folder, "generated");

        var refused = await WitpProcess.RunAsync("generate", "--preset", "paper", "--products", "3", "--out", folder);
        Assert.Equal(2, refused.ExitCode);
        Assert.StartsWith("--products does not go with --preset paper", refused.Output, StringComparison.Ordinal);

        var written = await WitpProcess.RunAsync("generate", "--preset", "small", "--stores", "3", "--rules", "--horizon", "open", "--out", folder);
        Assert.Equal(0, written.ExitCode);
        Assert.Contains("2 vendors, 3 stores, 12 products, 5 periods", written.Output, StringComparison.Ordinal);
        Assert.True(File.Exists(Path.Combine(folder, "stock.csv")));
    }

    private async Task PurgeAllAsync()
    {
        foreach (var scenario in await Scenarios.ListAsync(Actor))
        {
            await Scenarios.DeleteAsync(Actor.System, scenario.Id);
            await Scenarios.PurgeAsync(Actor.System, scenario.Id);
        }
    }
}
