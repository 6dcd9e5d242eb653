using Bunit;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;
using Witp.Data.Accounts;
using Witp.Data.Tables;
using Witp.Web.Audit;
using Witp.Web.Comments;
using Witp.Web.Live;
using Witp.Web.Scenarios;

namespace Witp.Web.Tests.Scenarios;

/// <summary>The scenario services on a SQLite file of their own, with one saved scenario.</summary>
public abstract class EditorTest : ComponentTest
{
    private protected TestDatabase Workspace { get; private set; } = null!;

    private protected EventBus Bus { get; } = new(NullLogger<EventBus>.Instance);

    private protected ScenarioService Scenarios { get; private set; } = null!;

    protected int Id { get; private set; }

    public override async ValueTask InitializeAsync()
    {
        Workspace = await TestDatabase.CreateAsync();
        Scenarios = new ScenarioService(Workspace.Scenarios, new AuditLog(Workspace.Database), Bus);
        Services.AddSingleton(Scenarios).AddSingleton(Bus).AddSingleton(Workspace.Database).AddSingleton<CommentService>().AddScoped<ScenarioDialogs>();
        Id = (await Scenarios.CreateAsync(Actor, "Spring", StoredSamples.SampleTables().WithQuantity(0, 10).WithQuantity(1, 20), "Created")).Id;
    }

    protected static double? Quantity(ScenarioTables tables, int row) => tables[Schema.Demand][row, "quantity"].Number;

    protected static Task ClickAsync<T>(IRenderedComponent<T> view, string text)
        where T : Microsoft.AspNetCore.Components.IComponent =>
        view.InvokeAsync(() => view.FindAll("button").First(button => button.TextContent.Trim() == text).ClickAsync());

    protected Task<EditSession> OpenAsync(Actor? actor = null) => EditSession.OpenAsync(Scenarios, actor ?? Actor, Id);

    /// <summary>Another planner saves a change.</summary>
    protected async Task OtherSavesAsync(Func<ScenarioTables, ScenarioTables> edit)
    {
        var other = await OpenAsync(StoredSamples.PlannerB);
        await other.EditAsync(edit);
        Assert.True(await other.SaveAsync());
    }

    protected async Task<ScenarioTables> NewestAsync() => (await Scenarios.LoadAsync(Actor, Id)).Tables;

    protected override async ValueTask DisposeAsyncCore()
    {
        await base.DisposeAsyncCore();
        await Workspace.DisposeAsync();
    }
}
