using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Witp.Data.Storage;
using Witp.Data.Tables;
using Witp.Solver;
using Witp.Web.Audit;
using Witp.Web.Comments;
using Witp.Web.Hosting;
using Witp.Web.Plans;
using Witp.Web.Reviews;
using Witp.Web.Runs;
using Witp.Web.Runs.Work;
using Witp.Web.Scenarios;
using Witp.Web.Storage;
using Witp.Web.Studies;

namespace Witp.Web.Tests.Plans;

/// <summary>Pages on the real services and a SQLite file. The queue moves only when a test works it off.</summary>
public abstract class PageTest : ComponentTest
{
    private readonly string folder = Directory.CreateTempSubdirectory("witp-test-").FullName;

    protected PageTest()
    {
        var configuration = new ConfigurationBuilder().AddInMemoryCollection([new("Witp:Data", folder), new("Witp:Runs:Threads", "1")]).Build();
        StorageSetup.AddStorage(Services.AddMetrics(), configuration);
        foreach (var feature in (IFeature[])[new AuditSetup(), new ScenarioSetup(), new CommentSetup(), new RunsSetup(), new ReviewsSetup(), new PlansSetup(), new StudiesSetup()])
        {
            feature.AddServices(Services, configuration);
        }
    }

    private protected RunService Runs => Services.GetRequiredService<RunService>();

    private protected ScenarioService Scenarios => Services.GetRequiredService<ScenarioService>();

    public override async ValueTask InitializeAsync() => await Services.GetRequiredService<Database>().PrepareAsync();

    protected override async ValueTask DisposeAsyncCore()
    {
        await base.DisposeAsyncCore();
        Directory.Delete(folder, recursive: true);
    }

    protected async Task<int> CreateScenarioAsync(ScenarioData data) => (await Scenarios.CreateAsync(Actor, data.Settings.Name, ScenarioTables.From(data), "For a test")).Id;

    protected async Task<int> ImportAsync(int scenarioId, ScenarioData data, Func<Scenario, Plan> plan) =>
        (await Runs.ImportPlanAsync(Actor, scenarioId, plan(Scenario.Create(data)), label: null)).Id;

    /// <summary>Carries out the next run in a real solver process; false if none is ready.</summary>
    protected Task<bool> RunNextAsync() => Services.GetRequiredService<RunExecutor>().RunNextAsync(ticket: null, Xunit.TestContext.Current.CancellationToken);
}
