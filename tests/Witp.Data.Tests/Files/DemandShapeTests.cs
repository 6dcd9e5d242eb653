using Witp.Data.Editing;
using Witp.Data.Import;
using Witp.Data.Tables;
using static Witp.Data.Tests.Files.Imports;

namespace Witp.Data.Tests.Files;

/// <summary>Demand as planners have it, and what becomes of it.</summary>
public class DemandShapeTests
{
    private const string Orders = """
        Order no,Order date,Location,SKU,Qty
        1,2026-03-04 09:15,North,Tea,5
        2,2026-03-08,North,Tea,7
        3,2026-03-09,North,Tea,2
        """;

    [Theory]
    [InlineData("Location,SKU,Week,Qty\nNorth,Tea,1,5\nNorth,Tea,2,3\nNorth,Tea,2,4")]
    [InlineData("Units;Wk;Item No.;Shop\n5;W46;Tea;North\n7;W47;Tea;North")]
    [InlineData("Store,Item,W0,W1,Total,Normalized 0\nNorth,Tea,5,7,12,0.4")]
    [InlineData("Store,Item,Week 52,Week 1\nNorth,Tea,5,7\nTotal,,5,7")]
    [InlineData("Store,Item,2026-03-02,2026-03-09\nNorth,Tea,5,7\nNorth,Rice,,-")]
    [InlineData("Store,Item,Jan-26,Feb-26\nNorth,Tea,5,7")]
    public void TheTableAndItsColumnsAreGuessed(string content) =>
        Assert.Equal(["North Tea 1 5", "North Tea 2 7"], Preview([Text("export (3).csv", content)], Creating).Rows(Schema.Demand));

    [Fact]
    public void ARowMayHoldEveryPeriod()
    {
        var periods = Enumerable.Range(1, Solver.Scenario.MaxPeriods).ToList();
        var content = $"Store,Item,Remark,{string.Join(',', periods)}\nNorth,Tea,{new string('x', 100_000)},{string.Join(',', periods)}";

        Assert.Equal(periods.Sum(), PreviewDemand(content).RequireScenario().Demand.TotalQuantity);
    }

    [Fact]
    public void OrderLinesAreSummedIntoDaysOrWeeks()
    {
        var days = PreviewDemand(Orders);
        var weeks = PreviewDemand(Orders, Creating with { PeriodDays = 7 });

        Assert.Equal(["North Tea 1 5", "North Tea 5 7", "North Tea 6 2"], days.Rows(Schema.Demand));
        Assert.Equal(["North Tea 1 12", "North Tea 2 2"], weeks.Rows(Schema.Demand));
        Assert.Equal((new DateOnly(2026, 3, 2), 7, 2), (weeks.Scenario!.Settings.StartDate, weeks.Scenario.Settings.PeriodDays, weeks.Scenario.Periods));
    }

    [Fact]
    public void RowsOutsideThePeriodsAreLeftOutOnlyOnRequest()
    {
        var file = Text("demand.csv", "store,product,date,quantity\n123,1e5,2026-03-17,5\n123,1e5,2026-04-20,8");
        ScenarioImportResult With(OutsideDates? answer) => Preview([file], new() { OutsideDates = answer }, Bakery.Tables);

        Assert.Equal((3, Remedy.OutsideDates), With(null).Problems.Select(problem => (problem.Row, problem.Remedy)).Single());
        Assert.Equal(["123 1e5 1 5"], With(OutsideDates.Skip).Rows(Schema.Demand));
        Assert.Contains(With(OutsideDates.Skip).Notes, note => note.Contains("left out 1 row (8 units)", StringComparison.Ordinal));
        Assert.Equal(["123 1e5 1 5", "123 1e5 6 8"], With(OutsideDates.Fit).Rows(Schema.Demand));
    }

    [Fact]
    public void FractionsAreRoundedSoThatEveryProductsTotalHolds()
    {
        var random = new Random(1);
        var rows = (from store in Enumerable.Range(0, 20) from product in Enumerable.Range(0, 5) from period in Enumerable.Range(1, 6) select (store, product, period, tenths: random.Next(15))).ToList();

        var result = PreviewDemand("store,product,period,quantity\n" + string.Concat(rows.Select(row => $"S{row.store},P{row.product},{row.period},{row.tenths / 10}.{row.tenths % 10}\n")));

        var rounded = result.Tables[Schema.Demand].Rows().ToLookup(row => row[1].Text, row => row[3].Number!.Value);
        Assert.All(rows.GroupBy(row => row.product), product => Assert.Equal(product.Sum(row => row.tenths) / 10.0, rounded[$"P{product.Key}"].Sum(), 1.0));
        Assert.Equal(rows.Sum(row => row.tenths) / 10.0, result.RequireScenario().Demand.TotalQuantity, 0.5);
        Assert.Contains(result.Notes, note => note.Contains("fractional quantities were rounded", StringComparison.Ordinal));
    }

    [Fact]
    public void ReturnsAreNeverDroppedInSilence()
    {
        const string Content = "store,product,period,quantity\nA,Tea,1,10\nA,Tea,1,(3)\nA,Tea,2,-2";
        var (skipped, subtracted) = (PreviewDemand(Content, Creating with { Returns = Returns.Skip }), PreviewDemand(Content, Creating with { Returns = Returns.Subtract }));

        Assert.Equal(["demand.csv, row 3, column quantity, \"-3\": is negative, and demand cannot be. The demand has 2 returns (5 units)."], PreviewDemand(Content).Messages());
        Assert.Equal(["A Tea 1 10"], skipped.Rows(Schema.Demand));
        Assert.Contains("Left out 2 returns (5 units).", skipped.Notes);
        Assert.Equal(["A Tea 1 7"], subtracted.Rows(Schema.Demand));
        Assert.Contains("2 returned units were more than the demand in their periods, and were left out.", subtracted.Notes);
    }

    [Fact]
    public void UnknownStoresAreCreatedWithTheUsersDefaults()
    {
        var file = Text("demand.csv", "store,product,period,quantity\nHarbour,1e5,2,9");

        Assert.Equal(Remedy.CreateMissing, Assert.Single(Preview([file], into: Bakery.Tables).Problems).Remedy);
        var result = Preview([file], Creating with { Defaults = Creating.Defaults.Add("stores.truck_cost", "175") }, Bakery.Tables);
        Assert.Equal("Harbour 175", result.Rows(Schema.Stores)[^1]);
    }

    [Fact]
    public void DoubtfulNewCodesArePointedOut()
    {
        var notes = PreviewDemand("store,product,period,quantity\nLyon,Tea,1,5\nLYON,Tea,1,2\nTotal,Tea,1,7").Notes;

        Assert.Contains("These stores look alike, but count as different ones: Lyon and LYON.", notes);
        Assert.Contains(notes, note => note.StartsWith("Total was created as a store.", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(false, 1, 1, 3)]
    [InlineData(true, 1, 1, 0)]
    public void ATableReplacesOrMerges(bool merge, int added, int changed, int removed)
    {
        var result = Preview([Text("demand.csv", "store,product,period,quantity\n123,1e5,2,99\n123,1e5,3,1")], new() { Merge = merge }, Bakery.Tables);

        var difference = Assert.Single(TableDifference.Between(Bakery.Tables, result.Tables));
        Assert.Equal((Schema.Demand, added, changed, removed), (difference.Schema, difference.Added, difference.Changed, difference.Removed));
    }

    [Fact]
    public void AMergeKeepsTheColumnsThatTheFileLacks() => Assert.Equal(
        ["00123 13.75 0.125 900 0 7500 40 Café Nord", "123 1100 0.05 1"],
        Preview([Text("stores.csv", "store,space\n00123,900")], new() { Merge = true }, Bakery.Tables).Rows(Schema.Stores));

    [Fact]
    public void ASavedMappingReadsTheNextExport()
    {
        var corrected = ImportMapping.FromJson("""{ "createMissing": true, "sheets": [{ "table": "demand", "columns": { "store": "Region", "quantity": "Menge" } }] }""");
        var first = Preview([Text("march.csv", "Customer,Region,SKU,Week,Menge\nC1,North,Tea,1,5")], corrected);

        var next = Preview([Text("april.csv", "Menge,Customer,Region,SKU,Week\n8,C2,South,Tea,1")], ImportMapping.FromJson(first.Complete(corrected).ToJson()));

        Assert.Equal(["North Tea 1 5"], first.Rows(Schema.Demand));
        Assert.Equal(["South Tea 1 8"], next.Rows(Schema.Demand));
    }
}
