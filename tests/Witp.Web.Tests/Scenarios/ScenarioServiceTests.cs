using Witp.Data;
using Witp.Data.Accounts;
using Witp.Web.Audit;

namespace Witp.Web.Tests.Scenarios;

public class ScenarioServiceTests : EditorTest
{
    [Fact]
    public async Task AViewerReadsButChangesNothing()
    {
        var viewer = Actor with { Role = Role.Viewer };
        var tables = (await Scenarios.LoadAsync(viewer, Id)).Tables;
        Func<Task>[] changes =
        [
            () => Scenarios.CreateAsync(viewer, "New", tables, ""),
            () => Scenarios.SaveAsync(viewer, Id, 1, tables.WithQuantity(0, 1)),
            () => Scenarios.RestoreRevisionAsync(viewer, Id, 1, 1),
            () => Scenarios.CopyAsync(viewer, Id, "Copy"),
            () => Scenarios.RenameAsync(viewer, Id, "Other"),
            () => Scenarios.DeleteAsync(viewer, Id),
            () => Scenarios.RestoreAsync(viewer, Id),
            () => Scenarios.PurgeAsync(Actor, Id),
        ];

        foreach (var change in changes)
        {
            Assert.Equal(Refusal.Forbidden, (await Assert.ThrowsAsync<RefusalException>(change)).Reason);
        }
    }

    [Fact]
    public async Task ARevisionSaysWhatItChangedAndASaveWithoutChangesMakesNone()
    {
        var tables = (await NewestAsync()).WithQuantity(0, 1500).WithSetting("max_workload", 40);

        Assert.Equal(2, await Scenarios.SaveAsync(Actor, Id, 1, tables));
        Assert.Equal(2, await Scenarios.SaveAsync(Actor, Id, 1, tables));

        Assert.Equal("Settings: Workload limit from no limit to 40; Demand: Store S0, product P0, period 1 from 10 to 1,500", (await Scenarios.HistoryAsync(Actor, Id, 0, 1))[0].Note);
    }

    [Fact]
    public async Task ASaveOverAnothersValueIsRefusedAndNamesTheCell()
    {
        var first = await NewestAsync();
        await OtherSavesAsync(tables => tables.WithQuantity(0, 12));

        var refusal = await Assert.ThrowsAsync<RefusalException>(() => Scenarios.SaveAsync(Actor, Id, 1, first.WithQuantity(0, 11)));

        Assert.Equal(Refusal.Conflict, refusal.Reason);
        Assert.Contains("Store S0, product P0, period 1", refusal.Message);
    }

    [Fact]
    public async Task RestoringAddsARevisionUnlessSomeoneHasSavedMeanwhile()
    {
        await OtherSavesAsync(tables => tables.WithQuantity(0, 12));

        await Assert.ThrowsAsync<RefusalException>(() => Scenarios.RestoreRevisionAsync(Actor, Id, 1, head: 1));
        await Scenarios.RestoreRevisionAsync(Actor, Id, 1, head: 2);

        Assert.Equal((10, 12), (Quantity(await NewestAsync(), 0), Quantity((await Scenarios.LoadAsync(Actor, Id, 2)).Tables, 0)));
    }

    [Fact]
    public async Task ACopyOutlivesChangesToItsSourceAndEachStepIsAudited()
    {
        var copy = await Scenarios.CopyAsync(Actor, Id, "Autumn");
        await OtherSavesAsync(tables => tables.WithQuantity(0, 12));
        await Scenarios.DeleteAsync(Actor, Id);
        await Scenarios.PurgeAsync(Actor with { Role = Role.Manager }, Id);

        Assert.Equal(10, Quantity(await Workspace.ScenariosAfresh().LoadTablesAsync(copy.Id, 1), 0));
        var (entries, _) = await new AuditLog(Workspace.Database).ListAsync(Actor.System, null, 0, 10);
        Assert.Equal(["Deleted scenario for good", "Moved scenario to the bin", "Saved revision 2", "Copied scenario", "Created scenario"], entries.Select(entry => entry.Action));
    }

    [Theory]
    [InlineData("  ")]
    [InlineData("two\nlines")]
    public async Task ANameMustBeOneLineOfText(string name) =>
        Assert.Equal(Refusal.Invalid, (await Assert.ThrowsAsync<RefusalException>(() => Scenarios.RenameAsync(Actor, Id, name))).Reason);
}
