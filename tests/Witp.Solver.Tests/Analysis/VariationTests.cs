using Witp.Solver.Analysis;

namespace Witp.Solver.Tests.Analysis;

public class VariationTests
{
    [Fact]
    public void FactorsScaleTheirOwnCostsAndNoOthers()
    {
        var scenario = Scenario.Create(OneShop.Data with { TruckCosts = [new(SiteType.Store, 0, 0, 70)], StoreProducts = [new(0, 0, HoldingCost: 0.5)] });
        var plan = scenario.Shipping(200, 0, 200, 0);
        var before = scenario.CostOf(plan);

        var after = new Variation([(Lever.Freight, 2), (Lever.Holding, 3)]).Apply(scenario).CostOf(plan);

        Assert.Equal(2 * before.Transport, after.Transport, 9);
        Assert.Equal(3 * before.Holding, after.Holding, 9);
        Assert.Equal(before.Labor, after.Labor);
    }

    [Fact]
    public void ScaledDemandKeepsItsTotalAndItsWholeCases()
    {
        var stores = Enumerable.Range(0, 200).ToList();
        var data = OneShop.Data with
        {
            Stores = [.. stores.Select(store => new Store($"S{store}", 30))],
            Products = [OneShop.Data.Products[0] with { CasePack = 6 }],
            Demand = FlowTable.From(stores.SelectMany(store => new Flow[] { new(store, 0, 0, 1), new(store, 0, 2, 5) })),
        };

        // Rounding each store alone would add nothing, and creating the scenario checks the cases.
        var scaled = new Variation([(Lever.Demand, 1.1)]).Apply(Scenario.Create(data));

        Assert.Equal(1320, scaled.Demand.TotalQuantity);
    }

    [Fact]
    public void AVariationSurvivesJsonWithItsOrderAndAnInfiniteCap()
    {
        var variation = new Variation([(Lever.MaxWorkload, double.PositiveInfinity), (Lever.Aisles, 1), (Lever.PickRate, 0.1 + 0.2)]);

        Assert.Equal(variation.Values, Variation.FromJson(variation.ToJson()).Values);
    }

    [Fact]
    public void MoreFreedomNeverMakesAPlanDearerOrInfeasible()
    {
        var random = new Random(7);
        var scenario = Scenario.Create(OneShop.Data with { Blocking = [new(3, 0.2), new(12, 0.6)] });
        var plan = scenario.Shipping(200, 0, 150, 50);
        double Draw(Lever lever) => lever == Lever.Aisles ? random.Next(2)
            : lever == Lever.MaxWorkload ? 3 + 3 * random.NextDouble()
            : lever.Overlaps(Lever.TemporaryProductivity) || lever == Lever.TemporaryRatio ? 0.2 + 0.8 * random.NextDouble()
            : lever.In(scenario.Data) * (0.5 + random.NextDouble());
        double Cost(Variation variation) => variation.Apply(scenario) is var varied && WarmStarts.Cheapest(varied, [plan]) is { } staffed ? varied.CostOf(staffed).Total : double.PositiveInfinity;

        foreach (var lever in Lever.All.Where(lever => lever.Freedom != Freedom.Unordered))
        {
            for (var trial = 0; trial < 20; trial++)
            {
                Variation[] pair = [new([(Lever.TemporaryRatio, 1), (lever, Draw(lever))]), new([(Lever.TemporaryRatio, 1), (lever, Draw(lever))])];
                pair = lever == Lever.TemporaryRatio ? [.. pair.Select(variation => new Variation(variation.Values.Skip(1)))] : pair;
                var (freer, tighter) = pair[0].IsAtLeastAsFreeAs(pair[1]) ? (pair[0], pair[1]) : (pair[1], pair[0]);

                Assert.True(freer.IsAtLeastAsFreeAs(tighter));
                Assert.True(Cost(freer) <= Cost(tighter) + 1e-9, $"{freer.ToJson()} costs more than {tighter.ToJson()}");
            }
        }
    }

    [Fact]
    public void EachPointStartsFromItsNearestLessFreeNeighborsWhichComeFirst()
    {
        static Variation Point(double rate, double wage, double demand = 1) => new([(Lever.PickRate, rate), (Lever.PermanentWage, wage), (Lever.Demand, demand)]);

        var schedule = WarmStarts.Schedule([Point(300, 10), Point(300, 20), Point(200, 10), Point(200, 20), Point(300, 10, demand: 2)]).ToList();

        Assert.Equal([[1, 2], [3], [3], [], []], schedule.OrderBy(step => step.Point).Select(step => step.StartsFrom.Order().ToArray()));
        Assert.All(schedule.Index(), step => Assert.Subset(schedule.Take(step.Index).Select(earlier => earlier.Point).ToHashSet(), step.Item.StartsFrom.ToHashSet()));
    }

    [Fact]
    public void TheCheapestWarmStartSkipsPlansThatBreakARule()
    {
        var scenario = OneShop.Scenario;
        Plan level = scenario.Shipping(100, 100, 100, 100), peaked = scenario.Shipping(200, 0, 200, 0), tooLittle = scenario.Shipping(1, 0, 0, 0);

        Assert.Same(level.Outbound, WarmStarts.Cheapest(scenario, [peaked, tooLittle, level])!.Outbound);
        Assert.Null(WarmStarts.Cheapest(scenario, [tooLittle]));
    }
}
