using System.Globalization;
using Witp.Data;
using Witp.Data.Editing;
using Witp.Data.Tables;
using Witp.Web.Scenarios;

namespace Witp.Web.Tests.Scenarios;

public class SheetEntryTests
{
    private static readonly ScenarioTables Sample = StoredSamples.SampleTables();

    [Fact]
    public void TheClipboardKeepsQuotedCellsWholeAndLoneQuotesAsTheyAre() =>
        Assert.Equal([["a\tb", "say \"hi\"", ""], ["12\" pipe", "\"x\" y", "z"]], ClipboardText.Split("\"a\tb\"\t\"say \"\"hi\"\"\"\t\r\n12\" pipe\t\"x\" y\tz\r\n"));

    [Theory]
    [InlineData("de-DE", "2,5", 2.5)]
    [InlineData("de-DE", "1.250", 1250)]
    [InlineData("de-DE", "1,125", 1.125)]
    [InlineData("en-US", "1,250", 1250)]
    public void NumbersAreReadAndShownInTheBrowsersWay(string language, string typed, double expected)
    {
        var edited = SheetOf(Schema.Stores, language: language).Apply(new SheetEntry(0, 1, [[typed]]));
        var shown = SheetOf(Schema.Stores, edited, language: language);

        Assert.Equal(expected, edited[Schema.Stores][0, 1].Number);
        Assert.Equal(expected, shown.Apply(new SheetEntry(1, 1, [[shown.Read(0, 1)[0][1].Value]]))[Schema.Stores][1, 1].Number);
    }

    [Fact]
    public void PastedRowsWithCodesUpdateTheirOwnRowsAndAddTheRest()
    {
        var stores = SheetOf(Schema.Stores).Apply(Paste("S2\t7\n00123\t8"))[Schema.Stores];

        Assert.Equal(Sample[Schema.Stores].Row(0), stores.Row(0));
        Assert.Equal((7, "00123", 8), (stores[2, 1].Number, stores[3, 0].Text, stores[3, 1].Number));
    }

    [Fact]
    public void PastedHeadingsChooseTheColumnsAndLeaveTheOthers()
    {
        var stores = SheetOf(Schema.Stores).Apply(Paste("Lead time\tstore\n2\tS1"))[Schema.Stores];

        Assert.Equal((2, Sample[Schema.Stores][1, "truck_cost"]), (stores[1, "lead_time"].Number, stores[1, "truck_cost"]));
    }

    [Fact]
    public void APasteWithFaultsIsRefusedWholeAndNamesEach()
    {
        var refusal = Assert.Throws<RefusalException>(() => SheetOf(Schema.Stores).Apply(Paste("5\nmany\n-1", column: 1)));

        Assert.Equal("Nothing was pasted.\nLine 2: Truck cost must be a number, not “many”.\nLine 3: Truck cost must be at least 0, not “-1”.", refusal.Message);
    }

    [Fact]
    public void AnEntryInAFilteredSheetGoesToTheRowThatIsShown() =>
        Assert.Equal(7, SheetOf(Schema.Stores, filter: "s2").Apply(new SheetEntry(0, 1, [["7"]]))[Schema.Stores][2, 1].Number);

    [Fact]
    public void TypingOverACodeRenamesItEverywhereUnlessItIsTaken()
    {
        Assert.Equal("North", SheetOf(Schema.Stores).Apply(new SheetEntry(0, 0, [["North"]])).ToScenario().Stores[0].Id);
        Assert.Equal("Store S1 is already in this table.", Assert.Throws<RefusalException>(() => SheetOf(Schema.Stores).Apply(new SheetEntry(0, 0, [["S1"]]))).Message);
    }

    [Fact]
    public void APeriodCanBeGivenAsADate()
    {
        var weekly = Sample.WithSetting("start_date", "2026-01-05").WithSetting("period_days", 7);

        Assert.Equal(3, SheetOf(Schema.Closed, weekly).Apply(Paste("warehouse\t\t2026-01-21"))[Schema.Closed][0, "period"].Number);
    }

    [Theory]
    [InlineData("Store\tProduct\tP1\tP2\tP3\tP4\tTotal\nS1\tP0\t1\t\t3\t4\t8", 0, 0)]
    [InlineData("1\t\t3\t4", 2, 2)]
    [InlineData("store\tproduct\tperiod\tquantity\nS1\tP0\t1\t1\nS1\tP0\t2\t0\nS1\tP0\t3\t1\nS1\tP0\t3\t2\nS1\tP0\t4\t4", 0, 0)]
    public void DemandIsPastedAcrossPeriodsOrAsRows(string text, int row, int column)
    {
        var edited = Demand().Apply(Paste(text, column) with { Row = row });

        Assert.Equal([1, 0, 3, 4], new DemandSlice(edited, new DemandFilter("S1", "P0")).Totals());
        Assert.Equal(new DemandSlice(Sample, new DemandFilter("S0")).Totals(), new DemandSlice(edited, new DemandFilter("S0")).Totals());
    }

    [Theory]
    [InlineData("S9\tP0\t1", 0, "Store “S9” is not in the stores table")]
    [InlineData("S1\tP0\t2\t50", 0, "can be read in two ways")]
    [InlineData("1\t2\t3\t4\t5\t6", 2, "past the last of the 4 periods")]
    [InlineData("1\n2\n3\n4\n5\n6\n7", 2, "room for 6 rows")]
    [InlineData("1\t2.5", 2, "Demand in period 2 must be a whole number")]
    public void DemandThatDoesNotFitIsRefused(string text, int column, string reason) =>
        Assert.Contains(reason, Assert.Throws<RefusalException>(() => Demand().Apply(Paste(text, column))).Message);

    private static SheetEntry Paste(string text, int column = 0) => new(0, column, ClipboardText.Split(text), IsPaste: true);

    private static TableSheet SheetOf(TableSchema table, ScenarioTables? tables = null, string filter = "", string language = "en-US") =>
        new(tables ?? Sample, Sample[table], filter, CultureInfo.GetCultureInfo(language));

    private static DemandSheet Demand() =>
        new(new DemandPivot(new DemandSlice(Sample, new()), DemandGrouping.StoreAndProduct, false), Sample[Schema.Demand], CultureInfo.InvariantCulture);
}
