using Witp.Solver.Generation;

namespace Witp.Solver.Tests.Generation;

public sealed class RecipeTests
{
    [Fact]
    public void ThePapersCaseHasTheFiguresThatItStates()
    {
        var scenario = new PaperRecipe { Stores = 20, Rate = 300, NarrowAisles = false }.Generate();

        Assert.Equal((1, 20, 1, 5), (scenario.Vendors.Length, scenario.Stores.Length, scenario.Products.Length, scenario.Periods));
        Assert.Equal((300, 300, 15, 10), (scenario.Settings.PutawayRate, scenario.Settings.PickRate, scenario.Settings.PermanentWage, scenario.Settings.TemporaryWage));
        Assert.Equal((0.01, 0.1), (scenario.HoldingCost(Flow.Warehouse, 0), scenario.HoldingCost(0, 0)));
        Assert.All(scenario.Demand.Rows.ToArray(), row => Assert.InRange(row.Quantity, 1, 3000));
        Assert.InRange(scenario.Demand.TotalQuantity / 100.0, 1250, 1750);
        Assert.Empty(scenario.Data.Blocking);
    }

    [Fact]
    public void RatesChangeNeitherDemandNorAisles()
    {
        var slow = new PaperRecipe { Stores = 20 }.Generate();
        var fast = new PaperRecipe { Stores = 20, Rate = 500, TemporaryRatio = 2 }.Generate();

        Assert.Equal(slow.Demand.Rows, fast.Demand.Rows);
        Assert.Equal<BlockingPoint>(slow.Data.Blocking, fast.Data.Blocking);
        Assert.NotEqual(slow.Demand.TotalQuantity, new PaperRecipe { Stores = 20, Seed = 2 }.Generate().Demand.TotalQuantity);
    }

    // Published figures rest on these scenarios, so a change to what a seed gives must be deliberate.
    [Fact]
    public void ASeedGivesTheSameScenarioEverywhere()
    {
        var network = (NetworkRecipe.Medium with { OperatingRules = true, Horizon = Horizon.Open }).Generate();

        Assert.Equal(91_635, new PaperRecipe().Generate().Demand.TotalQuantity);
        Assert.Equal((4988, 201_304), (network.Demand.Count, network.Demand.TotalQuantity));
    }

    [Fact]
    public void TheLargePresetHasThePapersSizeAndTheRowsThatItExpects()
    {
        var scenario = NetworkRecipe.Large.Generate();

        Assert.Equal((10, 500, 1000, 5), (scenario.Vendors.Length, scenario.Stores.Length, scenario.Products.Length, scenario.Periods));
        Assert.InRange(scenario.Demand.Count / NetworkRecipe.Large.ExpectedRows, 0.99, 1.01);
        Assert.InRange((double)scenario.Demand.TotalQuantity / scenario.Demand.Count, 1.98, 2.02);
    }

    [Theory]
    [InlineData(false, Horizon.Cyclic)]
    [InlineData(true, Horizon.Cyclic)]
    [InlineData(true, Horizon.Open)]
    public void EveryNetworkHasAPlan(bool rules, Horizon horizon)
    {
        for (var seed = 1; seed <= 8; seed++)
        {
            var recipe = NetworkRecipe.Small with { Seed = seed, Periods = seed, Vendors = 1 + seed % 3, Stores = 4, Products = 5, OperatingRules = rules, Horizon = horizon };

            var result = Planner.Solve(recipe.Generate(), new SolveOptions { Iterations = 1, Threads = 1 }, stop: TestContext.Current.CancellationToken);

            Assert.True(result.Best is not null, $"Seed {seed} ended as {result.Status}.");
        }
    }

    [Fact]
    public void ARecipeSaysWhatIsWrongWithIt()
    {
        Assert.Equal("Stores must be from 1 to 1,000.", new PaperRecipe { Stores = 0 }.Problem);
        Assert.StartsWith("The rate must be", new NetworkRecipe { Rate = double.NaN }.Problem, StringComparison.Ordinal);
        var refusal = Assert.Throws<ArgumentException>((NetworkRecipe.Apparel with { Periods = 1000 }).Generate);
        Assert.StartsWith("That is too large", refusal.Message, StringComparison.Ordinal);
    }
}
