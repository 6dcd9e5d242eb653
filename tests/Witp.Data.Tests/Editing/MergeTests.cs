using Witp.Data.Editing;
using Witp.Data.Tables;
using static Witp.Testing.StoredSamples;

namespace Witp.Data.Tests.Editing;

public class MergeTests
{
    private static readonly ScenarioTables Origin = SampleTables();

    [Fact]
    public void EditsToDifferentCellsOfOneRowBothStand()
    {
        var merge = Merge.Of(Origin, WithStoreCell("truck_cost", 11).WithSetting("pick_rate", 30), WithStoreCell("space", 22).WithSetting("periods", 9));

        Assert.Empty(merge.Conflicts);
        Assert.Equal([11, 22], [merge.Tables[Schema.Stores][0, "truck_cost"].Number!.Value, merge.Tables[Schema.Stores][0, "space"].Number!.Value]);
        Assert.Equal([30, 9], [merge.Tables.Setting("pick_rate").Number!.Value, merge.Tables.Setting("periods").Number!.Value]);
    }

    [Fact]
    public void TakingTheirValueForACellKeepsMyOtherChangesToItsRow()
    {
        var (mine, theirs) = (WithStoreCell("space", 5, WithStoreCell("truck_cost", 11)), WithStoreCell("truck_cost", 12));
        var merge = Merge.Of(Origin, mine, theirs);

        Assert.Equal(new Conflict(Schema.Stores, ["S0"], 1), Assert.Single(merge.Conflicts));
        Assert.Empty(TableDifference.Between(WithStoreCell("space", 5, theirs), Merge.TakeTheirs(merge.Tables, theirs, merge.Conflicts)));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void RemovingARowThatTheOtherChangedIsAConflict(bool mineRemoves)
    {
        var (removed, changed) = (Origin.With(Origin[Schema.Stores].With(removed: [0])), WithStoreCell("space", 5));
        var (mine, theirs) = mineRemoves ? (removed, changed) : (changed, removed);
        var merge = Merge.Of(Origin, mine, theirs);

        Assert.Null(Assert.Single(merge.Conflicts).Column);
        Assert.Empty(TableDifference.Between(mine, merge.Tables));
        Assert.Empty(TableDifference.Between(theirs, Merge.TakeTheirs(merge.Tables, theirs, merge.Conflicts)));
    }

    [Fact]
    public void RandomEditsOfDemandMergeAsTheyDoCellByCell()
    {
        for (var seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            var origin = Edited(Origin, random);
            var (mine, theirs) = (Edited(origin, random), Edited(origin, random));
            var merge = Merge.Of(origin, mine, theirs);
            var settled = Merge.TakeTheirs(merge.Tables, theirs, merge.Conflicts);

            foreach (var key in Keys())
            {
                var (was, my, their) = (Quantity(origin, key), Quantity(mine, key), Quantity(theirs, key));
                Assert.Equal(my == was ? their : my, Quantity(merge.Tables, key));
                Assert.Equal(their == was ? my : their, Quantity(settled, key));
                Assert.Equal(my != was && their != was && my != their, merge.Conflicts.Any(conflict => conflict.Key.SequenceEqual(key)));
            }
            Assert.Equal(Keys().Count(key => Quantity(mine, key) != Quantity(theirs, key)), TableDifference.Between(mine[Schema.Demand], theirs[Schema.Demand]).Count);
        }
    }

    [Fact]
    public void ADifferenceGoesByKeyAndNotByOrder()
    {
        var stores = Origin[Schema.Stores];
        var after = Table.Of(Schema.Stores, ["New", 5], stores.Row(2), ["S1", 999]);

        var difference = TableDifference.Between(stores, after);

        Assert.Equal((1, 1, 1), (difference.Added, difference.Changed, difference.Removed));
        Assert.Equal(["New", "S0", "S1"], difference.Rows().Select(change => change.Either[0].Text).Order());
    }

    [Fact]
    public void MergingEditsOfABigTableLeavesItsOtherChunksShared()
    {
        var big = SampleTables(stores: 40, products: 250, periods: 10);
        var last = big[Schema.Demand].RowCount - 1;

        var merged = Merge.Of(big, big.WithQuantity(0, 777), big.WithQuantity(last, 888)).Tables[Schema.Demand];

        Assert.Equal((777, 888), (merged[0, "quantity"].Number, merged[last, "quantity"].Number));
        Assert.Equal(2, merged.Chunks.Except(big[Schema.Demand].Chunks).Count());
    }

    private static ScenarioTables WithStoreCell(string column, double value, ScenarioTables? from = null) =>
        (from ??= Origin).With(from[Schema.Stores].With([new CellChange(0, Schema.Stores.IndexOf(column), value)]));

    private static IEnumerable<Cell[]> Keys() =>
        from store in Enumerable.Range(0, 4) from product in Enumerable.Range(0, 2) from period in Enumerable.Range(1, 4) select new Cell[] { $"S{store}", $"P{product}", period };

    private static double Quantity(ScenarioTables tables, Cell[] key) => tables[Schema.Demand].Rows().Where(row => row.Take(3).SequenceEqual(key)).Sum(row => row[3].Number!.Value);

    private static ScenarioTables Edited(ScenarioTables tables, Random random)
    {
        var share = random.NextDouble() / 2;
        var touched = Keys().Where(_ => random.NextDouble() < share).ToLookup(_ => random.Next(4) == 0);
        return tables.With(tables[Schema.Demand].WithoutRows([.. touched[true]]).WithRows([.. touched[false].Select(key => (Cell[])[.. key, random.Next(3)])]));
    }
}
