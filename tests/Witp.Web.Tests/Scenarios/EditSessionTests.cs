using Witp.Data.Tables;

namespace Witp.Web.Tests.Scenarios;

public class EditSessionTests : EditorTest
{
    [Fact]
    public async Task ASaveKeepsWhatAnotherSavedInOtherCells()
    {
        var session = await OpenAsync();
        await session.EditAsync(tables => tables.WithQuantity(0, 11));
        await OtherSavesAsync(tables => tables.WithQuantity(1, 22));

        Assert.True(await session.SaveAsync());

        Assert.Equal((11, 22), (Quantity(await NewestAsync(), 0), Quantity(await NewestAsync(), 1)));
        Assert.Equal((3, 0), (session.Revision, session.UnsavedRows));
    }

    [Theory]
    [InlineData(true, 11)]
    [InlineData(false, 12)]
    public async Task NothingIsSavedUntilAConflictIsSettled(bool keepMine, int expected)
    {
        var session = await OpenAsync();
        await session.EditAsync(tables => tables.WithQuantity(0, 11).WithQuantity(1, 21));
        await OtherSavesAsync(tables => tables.WithQuantity(0, 12));
        Assert.False(await session.SaveAsync());
        await OtherSavesAsync(tables => tables.WithSetting("pick_rate", 25));
        Assert.False(await session.SaveAsync());
        Assert.Equal(20, Quantity(await NewestAsync(), 1));

        await session.SettleAsync(session.Conflicts, keepMine);

        Assert.True(await session.SaveAsync());
        Assert.Equal((expected, 21), (Quantity(await NewestAsync(), 0), Quantity(await NewestAsync(), 1)));
    }

    [Fact]
    public async Task AValueSavedWhileIAmTypingInItsCellIsAskedAbout()
    {
        var session = await OpenAsync();
        await session.SetTypingAsync(true);
        await OtherSavesAsync(tables => tables.WithQuantity(0, 12));
        await session.CatchUpAsync();

        await session.EditAsync(tables => tables.WithQuantity(0, 11));
        await session.SetTypingAsync(false);

        Assert.Single(session.Conflicts);
    }

    [Fact]
    public async Task UndoReachesBackPastASaveAndLeavesOthersChangesAlone()
    {
        var session = await OpenAsync();
        await session.EditAsync(tables => tables.WithQuantity(0, 11));
        await session.SaveAsync();
        await OtherSavesAsync(tables => tables.WithQuantity(1, 22));
        await session.CatchUpAsync();

        await session.UndoAsync();
        Assert.Equal((10, 22, 1), (Quantity(session.Draft, 0), Quantity(session.Draft, 1), session.UnsavedRows));

        await session.RedoAsync();
        Assert.Equal((11, 0), (Quantity(session.Draft, 0), session.UnsavedRows));
    }

    [Fact]
    public async Task UndoAsksBeforeItReplacesALaterValueOfAnother()
    {
        var session = await OpenAsync();
        await session.EditAsync(tables => tables.WithQuantity(0, 11));
        await session.SaveAsync();
        await OtherSavesAsync(tables => tables.WithQuantity(0, 12));
        await session.CatchUpAsync();

        await session.UndoAsync();

        Assert.False(await session.SaveAsync());
    }

    [Fact]
    public async Task TenPlannersSavingAtOnceLoseNoEdit()
    {
        await Task.WhenAll(Enumerable.Range(0, 10).Select(row => Task.Run(() => OtherSavesAsync(tables => tables.WithQuantity(row, 100 + row)))));

        var newest = await NewestAsync();
        Assert.All(Enumerable.Range(0, 10), row => Assert.Equal(100 + row, Quantity(newest, row)));
    }

    [Fact]
    public async Task ASaveThatIsRefusedKeepsTheDraft()
    {
        var session = await OpenAsync();
        await session.EditAsync(tables => tables.With(Table.Of(Schema.Blocking, [2, 0.1])));
        await Scenarios.DeleteAsync(Actor, Id);

        await Assert.ThrowsAsync<Data.RefusalException>(() => session.SaveAsync());
        await Scenarios.RestoreAsync(Actor, Id);

        Assert.True(await session.SaveAsync());
        Assert.Equal(1, (await NewestAsync())[Schema.Blocking].RowCount);
    }
}
