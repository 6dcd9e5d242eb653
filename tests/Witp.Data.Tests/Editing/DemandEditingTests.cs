using Witp.Data.Editing;
using Witp.Data.Tables;
using static Witp.Testing.StoredSamples;

namespace Witp.Data.Tests.Editing;

public class DemandEditingTests
{
    [Fact]
    public void APercentageChangesOnlyOneVendorsPeriodsAndKeepsTheirTotalsTrue()
    {
        var tables = WithDemand(SampleTables(stores: 100), [.. from store in Enumerable.Range(0, 100) from product in "01" from period in Enumerable.Range(1, 4) select new Cell[] { $"S{store}", $"P{product}", period, 1 }]);
        var change = new BulkChange(new DemandFilter(Vendor: "V2"), 2, 3, BulkOperation.Percent, 15);

        var changed = change.Apply(tables);

        Assert.Equal([100, 115, 115, 100], new DemandSlice(changed, new DemandFilter(Product: "P1")).Totals());
        Assert.Equal([100, 100, 100, 100], new DemandSlice(changed, new DemandFilter(Product: "P0")).Totals());
        Assert.Equal((200, 200, 230), change.Preview(tables));
    }

    [Fact]
    public void ABulkChangeNeverGoesBelowZeroAndRefusesWhatIsTooLarge()
    {
        var tables = SampleTables();

        Assert.Equal([0, 0, 0, 0], new DemandSlice(new BulkChange(new(), 1, 4, BulkOperation.Add, -1000).Apply(tables), new()).Totals());
        Assert.Contains("must be at most", Assert.Throws<RefusalException>(() => new BulkChange(new(), 1, 4, BulkOperation.Add, 1e9).Apply(tables)).Message);
    }

    [Fact]
    public void AFilterThatIsExactlyACodeTakesOnlyThatCode()
    {
        var tables = SampleTables(stores: 12);

        Assert.Equal([1], new DemandSlice(tables, new DemandFilter("S1")).TakenStores());
        Assert.Equal([1, 10, 11], new DemandSlice(tables, new DemandFilter("1")).TakenStores());
    }

    [Theory]
    [InlineData(DemandGrouping.StoreAndProduct, false)]
    [InlineData(DemandGrouping.StoreAndProduct, true)]
    [InlineData(DemandGrouping.Store, false)]
    [InlineData(DemandGrouping.Product, false)]
    public void EveryPageOfAPivotStartsAtItsLineAndAllLinesAddUpToTheDemand(DemandGrouping grouping, bool withEmptyLines)
    {
        var random = new Random(1);
        var full = SampleTables(stores: 5, products: 70);
        Cell[][] rows = [.. full[Schema.Demand].Rows().Where(row => row[0].Text != "S2" && random.Next(8) == 0).OrderBy(_ => random.Next())];
        var pivot = new DemandPivot(new DemandSlice(WithDemand(full, rows), new()), grouping, withEmptyLines);

        var lines = pivot.Lines(0).ToList();

        Assert.Equal(lines.Count, pivot.LineCount);
        Assert.All(lines.Index(), line => Assert.Equal((line.Item, line.Index), (pivot.Lines(line.Index).First(), pivot.IndexOf(line.Item))));
        Assert.Equal(rows.Sum(row => row[3].Number), pivot.Read(lines).Values.Sum(periods => periods.Sum()));
    }

    [Fact]
    public void ANewSumIsSharedOutInProportionAndComesOutExactly()
    {
        var tables = WithDemand(SampleTables(), ["S0", "P0", 1, 10], ["S1", "P0", 1, 10], ["S2", "P0", 1, 20], ["S0", "P1", 1, 7]);
        var pivot = new DemandPivot(new DemandSlice(tables, new()), DemandGrouping.Product, false);

        var written = pivot.Write(new Dictionary<(DemandLine, int), double> { [(new(DemandLine.All, 0), 1)] = 61 });

        Assert.Equal([15, 16, 30, 7], Quantities(written));
        Assert.Throws<RefusalException>(() => pivot.Write(new Dictionary<(DemandLine, int), double> { [(new(DemandLine.All, 0), 2)] = 5 }));
    }

    [Fact]
    public void RoundingUpAddsTheLeastToTheLastPeriodWithDemand()
    {
        var tables = WithDemand(SampleTables(), ["S0", "P0", 3, 4], ["S0", "P0", 1, 4], ["S0", "P0", 4, 0], ["S1", "P0", 1, 12], ["S0", "P1", 1, 7]);
        tables = tables.With(tables[Schema.Products].With([new CellChange(0, Schema.Products.IndexOf("case_pack"), 6)]));
        Assert.Null(tables.ToScenario(out _));

        var rounded = Repairs.RoundUpToCases(tables);

        Assert.Equal([8, 4, 0, 12, 7], Quantities(rounded));
        Assert.NotNull(rounded.ToScenario(out _));
    }

    [Fact]
    public void AShortenedScenarioIsValidOnceItsLateRowsAreRemoved()
    {
        var shortened = new Closures("warehouse", null, [1, 4]).Close(SampleTables()).WithSetting("periods", 3);
        Assert.True(Repairs.HasLatePeriods(shortened));

        var scenario = Repairs.RemoveLatePeriods(shortened).ToScenario();

        Assert.Equal((18, 1), (scenario.Demand.Count, scenario.Data.Closed.Length));
    }

    private static ScenarioTables WithDemand(ScenarioTables tables, params Cell[][] rows) => tables.With(Table.Of(Schema.Demand, rows));

    private static double[] Quantities(ScenarioTables tables) => [.. tables[Schema.Demand].Rows().Select(row => row[3].Number!.Value)];
}
