using Bunit;
using MudBlazor;
using Witp.Data.Accounts;
using Witp.Data.Tables;
using Witp.Web.Scenarios;

namespace Witp.Web.Tests.Scenarios;

public class EditorComponentTests : EditorTest
{
    [Fact]
    public async Task ALinkTurnsToItsCellsPageAndMarksIt()
    {
        var session = await OpenAsync();
        await session.EditAsync(_ => StoredSamples.SampleTables(stores: 200));

        var editor = Render<TableEditor>(view => view.Add(c => c.Session, session).Add(c => c.Table, Schema.Stores).Add(c => c.Target, new CellTarget(["S170"], null, "truck_cost")));

        var marked = editor.WaitForElement("td.marked");
        Assert.Equal("S170", marked.PreviousElementSibling!.TextContent);
        Assert.Equal(50, editor.FindAll("tbody tr").Count);
    }

    [Theory]
    [InlineData("S0", "20")]
    [InlineData("Gone", "5")]
    public async Task ALinkFindsDemandEvenOfAnUnknownStore(string store, string shown)
    {
        var session = await OpenAsync();
        await session.EditAsync(tables => tables.With(tables[Schema.Demand].With(added: [["Gone", "P0", 2, 5]])));

        var editor = Render<DemandEditor>(view => view.Add(c => c.Session, session).Add(c => c.Target, new CellTarget([store, "P0", "2"], null, "quantity")));

        Assert.Equal(shown, editor.WaitForElement("td.marked").TextContent);
    }

    [Fact]
    public async Task AViewerGetsAGridThatTakesNothing()
    {
        Actor = Actor with { Role = Role.Viewer };
        var session = await OpenAsync();
        var editor = Render<TableEditor>(view => view.Add(c => c.Session, session).Add(c => c.Table, Schema.Stores));

        await editor.InvokeAsync(() => editor.FindComponent<SheetGrid>().Instance.FillAsync(new SheetRange(0, 1), "5"));

        Assert.Equal(0, session.UnsavedRows);
        Assert.Empty(editor.FindAll("td:not([aria-readonly])"));
    }

    [Fact]
    public async Task AValueThatASettingCannotTakeStaysInItsFieldWithTheReason()
    {
        var session = await OpenAsync();
        var form = Render<SettingsEditor>(view => view.Add(c => c.Session, session));

        await form.Find("[data-field=pick_rate] input").ChangeAsync("0");
        Assert.Contains("Pick rate must be above 0.", form.Markup);
        Assert.Equal(0, session.UnsavedRows);

        await form.Find("[data-field=pick_rate] input").ChangeAsync("250");
        Assert.Equal(250, session.Draft.Setting("pick_rate").Number);
    }

    [Fact]
    public async Task BrokenCasesAreListedWithLinksAndCanBeRoundedUp()
    {
        var session = await OpenAsync();
        await session.EditAsync(tables => tables.With(tables[Schema.Products].With([new CellChange(0, Schema.Products.IndexOf("case_pack"), 1000)])));
        var checks = await CheckReport.OfAsync(session.Draft);
        var panel = Render<ChecksPanel>(view => view.Add(c => c.Session, session).Add(c => c.Checks, checks));

        Assert.Equal(3, panel.FindAll(".check-list li").Count);
        Assert.Equal($"scenarios/{Id}/tables/demand?key=S0&key=P0&key=4&column=quantity", panel.Find(".check-list a").GetAttribute("href"));
        await ClickAsync(panel, "Round up to whole cases");

        Assert.True((await CheckReport.OfAsync(session.Draft)).IsValid);
    }

    [Fact]
    public async Task OneStepClosesEverySaturdayAndSunday()
    {
        var session = await OpenAsync();
        await session.EditAsync(tables => tables.WithSetting("periods", 14).WithSetting("start_date", "2026-01-05"));
        var dialogs = Render<MudDialogProvider>();
        await ClickAsync(Render<TableSection>(view => view.Add(c => c.Session, session).Add(c => c.Table, Schema.Closed)), "Close weekends or a holiday");

        dialogs.WaitForElement(".weekdays");
        await ClickAsync(dialogs, "Close these periods");

        Assert.Equal([5, 6, 12, 13], session.Draft.ToScenario().Data.Closed.Select(closure => closure.Period));
    }

    [Fact]
    public void ADifferenceShowsBothValuesInWordsAndUsersTextAsText()
    {
        var before = StoredSamples.SampleTables();
        var after = before.WithSetting("pick_rate", 25).With(before[Schema.Vendors].With([new CellChange(0, 1, 1250)], added: [["<b>V3</b>", 90]]));

        var view = Render<DifferenceView>(view => view.Add(c => c.Before, before).Add(c => c.After, after));

        Assert.Equal(
            ["Pick rate 20 25", "Vendor V1 Truck cost 200 1,250", "Vendor <b>V3</b> Added Truck cost 90"],
            view.WaitForElements("tbody tr").Select(row => string.Join(' ', row.Children.SelectMany(cell => cell.TextContent.Split((char[])[' ', '\n'], StringSplitOptions.RemoveEmptyEntries)))));
    }

    [Fact]
    public async Task APlanSaysThatItsInputsChangedOnlyWhileTheyDiffer()
    {
        var notice = Render<InputsChanged>(view => view.Add(c => c.ScenarioId, Id).Add(c => c.Revision, 1));

        await OtherSavesAsync(tables => tables.WithSetting("pick_rate", 25));
        notice.WaitForAssertion(() => Assert.Contains("Pick rate from 20 to 25", notice.Markup));

        await Scenarios.RestoreRevisionAsync(Actor, Id, 1, 2);
        notice.WaitForAssertion(() => Assert.Empty(notice.Markup.Trim()));
    }

    [Fact]
    public async Task TheBinListsWhatIsDeletedAndRestoresIt()
    {
        var bin = Render<BinPage>();
        await Scenarios.DeleteAsync(Actor, Id);
        bin.WaitForElement("tbody tr");
        Assert.DoesNotContain("Delete for good", bin.Find("tbody").TextContent);

        await ClickAsync(bin, "Restore");

        bin.WaitForAssertion(() => Assert.Contains("The bin is empty", bin.Markup));
    }

    [Fact]
    public void PresenceNamesOthersOnceAndForgetsThoseWhoLeave()
    {
        using var mine = new PresenceList(Bus, Id, Actor, "Overview", () => { }, TimeProvider.System);
        using var elsewhere = new PresenceList(Bus, Id + 1, Actor.System, "Overview", () => { }, TimeProvider.System);
        using (var first = new PresenceList(Bus, Id, StoredSamples.PlannerB, "Demand", () => { }, TimeProvider.System))
        using (new PresenceList(Bus, Id, StoredSamples.PlannerB, "Demand", () => { }, TimeProvider.System))
        {
            Assert.Equal(["Planner B"], mine.Others.Select(visit => visit.Name));
            Assert.Equal(["Planner A"], first.Others.Select(visit => visit.Name));
        }

        Assert.Empty(mine.Others);
    }
}
