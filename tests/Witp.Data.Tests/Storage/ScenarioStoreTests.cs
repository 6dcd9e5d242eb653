using Microsoft.EntityFrameworkCore;
using Witp.Data.Storage;
using Witp.Data.Tables;
using Witp.Testing;
using static Witp.Testing.StoredSamples;

namespace Witp.Data.Tests.Storage;

public abstract class ScenarioStoreTests(Provider provider) : WorkspaceTest(provider)
{
    private static readonly ScenarioTables ThreeChunks = SampleTables(stores: 100, products: 100, periods: 8);

    [Fact]
    public async Task EveryRevisionReadsBackAsItWasSaved()
    {
        var edited = ThreeChunks.WithQuantity(40_000, 777).WithSetting("name", "Größe 'x' \"y\"");
        var id = await Workspace.AddScenarioAsync(ThreeChunks);
        await Workspace.Scenarios.SaveAsync(id, 1, edited, PlannerB, "Raised one cell");

        var afresh = Workspace.ScenariosAfresh();
        AssertSame(ThreeChunks, await afresh.LoadTablesAsync(id, 1));
        AssertSame(edited, await afresh.LoadTablesAsync(id, 2));
        AssertSame(edited, (await afresh.ReadPackedAsync(id, 2)).Unpack());
        Assert.Equal([(2, "Planner B", "Raised one cell"), (1, "Planner A", "Created")], (await afresh.HistoryAsync(id)).Select(revision => (revision.Number, revision.Author, revision.Note)));
        var head = await afresh.GetAsync(id);
        Assert.Equal((2, 100, 8, 80_000, DateTimeKind.Utc), (head.HeadRevision, head.Stores, head.Periods, head.DemandRows, head.UpdatedAt.Kind));
    }

    [Fact]
    public async Task AnEditStoresOneChunkAndAManifestAndACopyStoresNothing()
    {
        var id = await Workspace.AddScenarioAsync(ThreeChunks);
        var before = await CountChunksAsync();

        await Workspace.Scenarios.SaveAsync(id, 1, ThreeChunks.WithQuantity(5, 777), PlannerA, "");
        Assert.Equal(before + 2, await CountChunksAsync());
        await Workspace.ScenariosAfresh().CopyAsync(id, null, "Copy", PlannerB);
        Assert.Equal(before + 2, await CountChunksAsync());
    }

    [Fact]
    public async Task RevisionsShareTheirUnchangedChunksInMemory()
    {
        var id = await Workspace.AddScenarioAsync(ThreeChunks);
        await Workspace.Scenarios.SaveAsync(id, 1, ThreeChunks.WithQuantity(5, 777), PlannerA, "");

        var afresh = Workspace.ScenariosAfresh();
        var (first, second) = ((await afresh.LoadTablesAsync(id, 1))[Schema.Demand], (await afresh.LoadTablesAsync(id, 2))[Schema.Demand]);

        Assert.Equal([false, true, true], first.Chunks.Zip(second.Chunks, ReferenceEquals));
    }

    [Fact]
    public async Task OfSimultaneousSavesFromOneRevisionExactlyOneStands()
    {
        var id = await Workspace.AddScenarioAsync();

        var saves = await Task.WhenAll(Enumerable.Range(100, 6).Select(quantity => Task.Run(async () =>
        {
            await using var node = Database.Open(Workspace.Folder, Workspace.Postgres);
            return (quantity, Revision: await new ScenarioStore(node, new(1 << 20)).SaveAsync(id, 1, SampleTables().WithQuantity(0, quantity), PlannerA, ""));
        })));

        var winner = Assert.Single(saves, save => save.Revision is not null);
        AssertSame(SampleTables().WithQuantity(0, winner.quantity), await Workspace.Scenarios.LoadTablesAsync(id, 2));
    }

    [Fact]
    public async Task ADraftIsKeptButIsNoScenarioYet()
    {
        var id = await Workspace.AddScenarioAsync(ScenarioTables.Empty);

        AssertSame(ScenarioTables.Empty, await Workspace.ScenariosAfresh().LoadTablesAsync(id, 1));
        await RefusedAsync(Refusal.Invalid, "problems to fix", () => Workspace.Scenarios.LoadScenarioAsync(id, 1));
        await RefusedAsync(Refusal.NotFound, "no revision 2", () => Workspace.Scenarios.LoadTablesAsync(id, 2));
    }

    [Fact]
    public async Task SearchFindsEveryWordInAnyCase()
    {
        await Workspace.AddScenarioAsync(name: "Über 100% plan");
        await Workspace.AddScenarioAsync(name: "Another plan");

        Assert.Equal("Über 100% plan", Assert.Single(await Workspace.Scenarios.ListAsync("PLAN über")).Name);
        Assert.Single(await Workspace.Scenarios.ListAsync("%"));
    }

    [Fact]
    public async Task TextThatIsNoValidUnicodeIsStoredAlikeOnBothProviders()
    {
        var id = await Workspace.AddScenarioAsync(name: "A\0B 📦" + "📦"[..1]);

        Assert.Equal("A\uFFFDB 📦\uFFFD", (await Workspace.Scenarios.GetAsync(id)).Name);
    }

    [Fact]
    public async Task TheBinKeepsAScenarioUnchangedUntilItIsRestored()
    {
        var id = await Workspace.AddScenarioAsync();
        await RefusedAsync(Refusal.Conflict, "not in the bin", () => Workspace.Scenarios.PurgeAsync(id));
        await Workspace.Scenarios.MoveToBinAsync(id, PlannerB);

        Assert.Empty(await Workspace.Scenarios.ListAsync());
        Assert.Equal("Planner B", Assert.Single(await Workspace.Scenarios.ListAsync(inBin: true)).DeletedBy);
        await RefusedAsync(Refusal.Conflict, "in the bin", () => Workspace.Scenarios.SaveAsync(id, 1, SampleTables(), PlannerA, ""));
        await RefusedAsync(Refusal.Conflict, "in the bin", () => Workspace.Runs.EnqueueAsync(PlannerA, new() { ScenarioId = id }));

        await Workspace.Scenarios.RestoreAsync(id);
        Assert.NotNull(await Workspace.Scenarios.SaveAsync(id, 1, SampleTables(), PlannerA, ""));
    }

    [Fact]
    public async Task PurgingFreesOnlyWhatNoOtherScenarioUses()
    {
        var id = await Workspace.AddScenarioAsync();
        var copy = await Workspace.Scenarios.CopyAsync(id, 1, "Copy", PlannerA);
        var shared = await CountChunksAsync();
        var edited = SampleTables().WithQuantity(0, 777);
        await Workspace.Scenarios.SaveAsync(id, 1, edited, PlannerA, "");
        var run = await Workspace.Runs.ImportAsync(PlannerA, new() { ScenarioId = id }, Packed());

        await Workspace.Scenarios.MoveToBinAsync(id, PlannerA);
        await Workspace.Scenarios.PurgeAsync(id);

        Assert.Equal(shared, await CountChunksAsync());
        Assert.Null(await Workspace.Runs.FindAsync(run.Id));
        AssertSame(SampleTables(), await Workspace.ScenariosAfresh().LoadTablesAsync(copy.Id, 1));

        // Someone still had the purged tables open.
        await Workspace.Scenarios.SaveAsync(copy.Id, 1, edited, PlannerA, "");
        AssertSame(edited, await Workspace.ScenariosAfresh().LoadTablesAsync(copy.Id, 2));
    }

    [Fact]
    public async Task AnApprovedPlanAndItsInputsCannotBeChangedOrDeleted()
    {
        var id = await Workspace.AddScenarioAsync();
        var run = await Workspace.Runs.EnqueueAsync(PlannerA, new() { ScenarioId = id });
        await RefusedAsync(Refusal.Conflict, "not ended", () => Workspace.Scenarios.MoveToBinAsync(id, PlannerA));
        await RefusedAsync(Refusal.Conflict, "no finished plan", () => Workspace.Database.WriteAsync(db => RunStore.LockAsync(db, run.Id)));
        var claimed = (await Workspace.Attempts.ClaimAsync("worker"))!;
        await Workspace.Attempts.SavePlansAsync(claimed, [Packed()]);
        await Workspace.Attempts.FinishAsync(claimed, new(RunStatus.Finished));

        await Workspace.Database.WriteAsync(db => RunStore.LockAsync(db, run.Id));

        await RefusedAsync(Refusal.Conflict, "approved", () => Workspace.Scenarios.MoveToBinAsync(id, PlannerA));
        await RefusedAsync(Refusal.Conflict, "approved", () => Workspace.Runs.DeleteAsync(PlannerA, run.Id));
        await RefusedAsync(Refusal.Conflict, "approved", () => Workspace.Runs.RequeueAsync(PlannerA, run.Id));
        await Workspace.Scenarios.SaveAsync(id, 1, SampleTables(seed: 2), PlannerA, "");
        Assert.True((await Workspace.Runs.FindAsync(run.Id))!.InputsChanged);
        AssertSame(SampleTables(), await Workspace.ScenariosAfresh().LoadTablesAsync(id, run.Revision));
    }

    private async Task<int> CountChunksAsync()
    {
        await using var db = Workspace.Database.CreateDbContext();
        return await db.Set<StoredChunk>().CountAsync();
    }

    public sealed class OnSqlite() : ScenarioStoreTests(Provider.Sqlite);

    public sealed class OnPostgres() : ScenarioStoreTests(Provider.Postgres);
}
