using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Witp.Data.Accounts;
using Witp.Data.Storage;
using Witp.Web.Comments;
using Witp.Web.Plans;
using Witp.Web.Reviews;
using Witp.Web.Studies;
using Witp.Web.Tests.Runs;

namespace Witp.Web.Tests.Storage;

public sealed class RecordedWorkspaceTests
{
    private static Actor Anyone => Actor.System;

    [Theory]
    [InlineData(Provider.Sqlite)]
    [InlineData(Provider.Postgres)]
    public async Task TheWorkspaceOfEveryVersionStillWorks(Provider provider)
    {
        foreach (var file in await RecordedWorkspace.AllAsync())
        {
            await using var workspace = await TestDatabase.VacantAsync(provider);
            await Backup.RestoreAsync(file, workspace.Database);
            await using var node = await RunNode.StartWebAsync(workspace);

            await AssertSignsInAsync(node);
            Assert.Equal(["Draft", RecordedWorkspace.ScenarioName], (await workspace.Scenarios.ListAsync()).Select(scenario => scenario.Name));
            Assert.Equal("Abandoned", Assert.Single(await workspace.Scenarios.ListAsync(inBin: true)).Name);
            var edited = await workspace.Scenarios.LoadScenarioAsync(1, 2);
            Assert.Equal((77, "EUR", new DateOnly(2026, 3, 2)), (edited.Demand.Rows[0].Quantity, edited.Settings.Currency, edited.Settings.StartDate));
            Assert.Equal(Data.Reviews.ReviewState.Approved, (await node.Get<ReviewService>().FindAsync(Anyone, 1))!.State);
            Assert.Single(await node.Get<CommentService>().ListAsync(Anyone, new(1, 1)));
            Assert.Equal(2, (await node.Get<StudyService>().GetAsync(Anyone, 1)).Done);

            // The last of the five was still queued.
            foreach (var id in Enumerable.Range(1, 5))
            {
                var run = await node.EndOfAsync(id);
                Assert.Equal(RunStatus.Finished, run.Status);
                await RunSamples.AssertPlansSoundAsync(workspace.Database, run);
                await Assert.AllAsync(run.Plans, plan => AssertViewReadsWholeAsync<PlanSummary>(workspace, plan, PlanViews.Summary));
                await Assert.AllAsync(run.Plans, plan => AssertViewReadsWholeAsync<PlanLanes>(workspace, plan, PlanViews.Lanes));
            }
        }
    }

    [Fact]
    public async Task MoveCopiesEveryRowToAnEmptyPostgresOnly()
    {
        await using var source = await TestDatabase.VacantAsync(Provider.Sqlite);
        await using var target = await TestDatabase.VacantAsync(Provider.Postgres);
        await Backup.RestoreAsync((await RecordedWorkspace.AllAsync())[0], source.Database);
        await source.Database.PrepareAsync();

        var (code, output) = await WitpProcess.RunAsync("move", "--to", target.Postgres!, "--data", source.Folder);

        Assert.True(code == 0, output);
        Assert.Equal(RowsOf(source.Database), RowsOf(target.Database));
        var refusal = await Assert.ThrowsAsync<Data.RefusalException>(() => Backup.MoveAsync((SqliteDatabase)source.Database, (PostgresDatabase)target.Database));
        Assert.Contains("holds a workspace already", refusal.Message, StringComparison.Ordinal);
    }

    private static async Task AssertSignsInAsync(RunNode node)
    {
        using var browser = new HttpClient(new HttpClientHandler { AllowAutoRedirect = false, UseProxy = false }) { BaseAddress = node.Url };
        using var answer = await browser.SubmitFormAsync("account/sign-in", ("email", RecordedWorkspace.Email), ("password", Member.Password));
        Assert.Equal(HttpStatusCode.Redirect, answer.StatusCode);
    }

    // A property that was renamed or added would otherwise read as a silent zero.
    private static async Task AssertViewReadsWholeAsync<T>(TestDatabase workspace, PlanRecord plan, string name)
    {
        var stored = (await workspace.Plans.ReadViewAsync(plan.RunId, plan.Approach, name))!;
        var read = JsonSerializer.SerializeToNode(PlanViews.Read<T>(stored));
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(stored), JsonNode.Parse(read!.ToJsonString())), $"Stored {typeof(T).Name} views no longer read as they were written.");
    }

    private static List<string> RowsOf(Database database)
    {
        using var db = database.CreateDbContext();
        return [.. db.Model.GetEntityTypes().SelectMany(type => RowsOf(db, type)).Order(StringComparer.Ordinal)];
    }

    private static IEnumerable<string> RowsOf(WitpDbContext db, IEntityType type)
    {
        var rows = (IEnumerable<object>)typeof(DbContext).GetMethod(nameof(DbContext.Set), [])!.MakeGenericMethod(type.ClrType).Invoke(db, null)!;
        return rows.ToList().Select(row => type.Name + JsonSerializer.Serialize(db.Entry(row).Properties.Select(property =>
            property.CurrentValue is DateTime time ? time.AddTicks(-time.Ticks % TimeSpan.TicksPerMicrosecond) : property.CurrentValue)));
    }
}
