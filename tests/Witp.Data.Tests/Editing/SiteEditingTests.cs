using Witp.Data.Editing;
using Witp.Data.Tables;
using static Witp.Testing.StoredSamples;

namespace Witp.Data.Tests.Editing;

public class SiteEditingTests
{
    [Fact]
    public void WeekendsFollowTheStartDate()
    {
        var fromThursday = PeriodCalendar.Of(SampleTables(periods: 10).WithSetting("start_date", "2026-01-01"));
        HashSet<DayOfWeek> weekend = [DayOfWeek.Saturday, DayOfWeek.Sunday];

        Assert.Equal([3, 4, 10], fromThursday.FallingOn(weekend, DayOfWeek.Monday));
        Assert.Equal([6, 7], (fromThursday with { Start = null }).FallingOn(weekend, DayOfWeek.Monday));
    }

    [Fact]
    public void ClosingTwiceAddsNothingAndReopeningOneStoreLeavesTheOthers()
    {
        var all = new Closures("store", null, [2, 3]);

        var closed = all.Close(all.Close(SampleTables()));

        Assert.Equal(6, closed.ToScenario().Data.Closed.Length);
        Assert.Equal([0, 0, 2, 2], (all with { Code = "S1" }).Reopen(closed).ToScenario().Data.Closed.Select(closure => closure.Site));
        Assert.Throws<RefusalException>(() => (all with { Code = "S9" }).Close(closed));
    }

    [Fact]
    public void RenamingAStoreLeavesAVendorWithTheSameCodeAlone()
    {
        var tables = SampleTables().With(Table.Of(Schema.Closed, ["store", "S0", 1], ["vendor", "S0", 1]));

        var renamed = References.Rename(tables, Schema.Stores, new Dictionary<string, string> { ["S0"] = "North" });

        Assert.Equal(["North", "S0"], renamed[Schema.Closed].Rows().Select(row => row[1].Text));
        Assert.Equal(["North", "S1", "S2"], renamed[Schema.Demand].Rows().Select(row => row[0].Text).Distinct());
    }

    [Fact]
    public void RemovingAStoreRemovesWhatIsAboutIt()
    {
        var scenario = References.Remove(new Closures("store", null, [1]).Close(SampleTables()), Schema.Stores, [0]).ToScenario();

        Assert.Equal((2, 16, 2), (scenario.Stores.Length, scenario.Demand.Count, scenario.Data.Closed.Length));
    }

    [Fact]
    public void AVendorWhoStillSuppliesAProductIsKept()
    {
        var refusal = Assert.Throws<RefusalException>(() => References.Remove(SampleTables(), Schema.Vendors, [1]));

        Assert.StartsWith("Vendor V2 still supplies product P1.", refusal.Message);
    }

    [Fact]
    public void RowsCanBeRemovedFromATableWhoseKeyIsANumber()
    {
        var tables = SampleTables().With(Table.Of(Schema.Blocking, [2, 0.1], [3, 0.2]));

        Assert.Equal(3, References.Remove(tables, Schema.Blocking, [0])[Schema.Blocking].Rows().Single()[0].Number);
    }
}
