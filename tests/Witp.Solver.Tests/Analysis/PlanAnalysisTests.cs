using Witp.Solver.Analysis;

namespace Witp.Solver.Tests.Analysis;

public class PlanAnalysisTests
{
    private static readonly Scenario Shop = OneShop.Scenario;

    [Fact]
    public void BindingLimitsAreTheFullStoresTrucksAndCrews()
    {
        var binding = BindingLimits.Of(Shop, Evaluator.Evaluate(Shop, Shop.Shipping(200, 0, 150, 50)));

        Assert.Equal(["S"], binding.FullStoreExamples);
        Assert.Equal(new TruckUse(Trucks: 5, FullTrucks: 3, MeanFill: 0.8), binding.Outbound);
        Assert.Equal([0], binding.PickingPeriods);
        Assert.Empty(binding.AislePeriods);
        Assert.Empty(binding.WorkloadPeriods);
    }

    [Fact]
    public void MovedShipmentsMatchSitesAndProductsByIdentifierAcrossScenarios()
    {
        var other = Scenario.Create(OneShop.Data with
        {
            Stores = [new("New", 30), OneShop.Data.Stores[0]],
            Products = [new("Other", 0, 1, 0, 0), OneShop.Data.Products[0]],
            Demand = FlowTable.From([new(1, 1, 0, 1)]),
        });
        var after = Workforce.Staff(other, FlowTable.Empty, FlowTable.From([new(1, 1, 0, 250), new(1, 1, 2, 100), new(1, 0, 1, 7), new(0, 1, 3, 9)]))!;

        var changes = MovedShipments.Between(Shop, Shop.Shipping(100, 100, 100, 100), other, after);

        Assert.Equal([("V", 0L, 0L, 400L), ("S", 150L, 7L, 50L), ("New", 0L, 9L, 0L)], changes.Select(change => (change.Site.Id, change.Moved, change.Added, change.Removed)));
        Assert.Equal([250L, 7, 100, 0], changes[1].After);
    }

    [Fact]
    public void APlanDoesNotDifferFromItself()
    {
        var plan = Shop.Shipping(200, 0, 150, 50);

        Assert.Empty(MovedShipments.Between(Shop, plan, Shop, plan));
    }

    [Fact]
    public void WithoutForecastErrorNothingFallsShortWhateverTheRules()
    {
        var late = OneShop.Data with { Stores = [new("S", 30) { LeadTime = 1 }] };
        var cycle = Scenario.Create(late);
        var open = Scenario.Create(late with { Settings = late.Settings with { Horizon = Horizon.Open }, Stock = OneShop.Units(60), Arrivals = OneShop.Units(40) });

        foreach (var (scenario, plan) in new[] { (cycle, cycle.Shipping(0, 300, 0, 100)), (open, open.Shipping(200, 0, 100, 0)) })
        {
            var result = Stress(scenario, plan, 0);

            Assert.True(Evaluator.Evaluate(scenario, plan).IsFeasible);
            Assert.Equal((0, 0, 0, 0), (result.LaborShort, result.HoursShort, result.RunOut, result.UnitsLate));
        }
    }

    [Fact]
    public void AStoreWithNoCushionRunsOutAsOftenAsDemandExceedsItsForecast()
    {
        var result = StressTest.Run(Shop, Shop.Shipping(100, 100, 100, 100), new StressOptions(0.2) { Draws = 4000 }, TestContext.Current.CancellationToken);

        // A log-normal factor with mean 1 and deviation 0.2 passes 1 with probability 0.46, and by 0.079 on average.
        Assert.InRange(result.RunOut, 0.43, 0.49);
        Assert.InRange(result.UnitsLate, 0.07, 0.088);

        // The next delivery makes up for it, which is too much for a crew that was exactly big enough.
        Assert.Equal(result.RunOut, result.PickingShort, 0.01);
    }

    [Fact]
    public void SafetyStockSavesSalesAndASpareWorkerAbsorbsTheExtraWork()
    {
        var guarded = Scenario.Create(OneShop.Data with { Stores = [new("S", 30)], StoreProducts = [new(0, 0, SafetyStock: 200)] });
        var tight = guarded.Shipping(100, 100, 100, 100);
        var roomy = tight with { Putaway = tight.Putaway with { Permanent = 3 }, Picking = tight.Picking with { Permanent = 3 } };

        var (withTight, withRoomy) = (Stress(guarded, tight, 0.2), Stress(guarded, roomy, 0.2));

        Assert.Equal(0, withTight.RunOut);
        Assert.InRange(withTight.PickingShort, 0.35, 0.55);
        Assert.True(withTight.HoursShort > 0);
        Assert.Equal(0, withRoomy.LaborShort);
    }

    [Fact]
    public void TheSameSeedGivesTheSameDraws()
    {
        var plan = Shop.Shipping(200, 0, 200, 0);

        Assert.Equal(Stress(Shop, plan, 0.3).UnitsLate, Stress(Shop, plan, 0.3).UnitsLate);
    }

    private static StressResult Stress(Scenario scenario, Plan plan, double error) =>
        StressTest.Run(scenario, plan, new StressOptions(error), TestContext.Current.CancellationToken);
}
