namespace Witp.Solver.Tests.Costing;

public class EvaluatorTests
{
    private static readonly ScenarioData Week = new()
    {
        Settings = new()
        {
            Periods = 3,
            HoursPerPeriod = 2,
            TruckCapacity = 30,
            PutawayRate = 10,
            PickRate = 5,
            PermanentWage = 3,
            TemporaryWage = 4,
            TemporaryRatio = 1,
        },
        Vendors = [new("V", 100) { CostPerWeight = 0.1 }, new("W", 1)],
        Stores = [new("S", 50) { CostPerWeight = 0.2 }],
        Products = [new("P", 0, 2, 0.5, 1) { Volume = 1 }],
        Demand = FlowTable.From([new(0, 0, 0, 4), new(0, 0, 1, 6), new(0, 0, 2, 10)]),
    };

    // Everything comes in period 1 and leaves in period 2, so period 1's demand is met from the cycle before.
    private static readonly Plan Shipments = new(FlowTable.From([new(0, 0, 0, 20)]), FlowTable.From([new(0, 0, 1, 20)]), new Crew(1, [0, 0, 0]), new Crew(1, [0, 1, 0]));

    public static TheoryData<Rule> Rules => [.. Enum.GetValues<Rule>()];

    [Fact]
    public void GivesTheEightCostsOfAPlanWorkedOutOnPaper()
    {
        var evaluation = Evaluator.Evaluate(Scenario.Create(Week), Shipments);
        Assert.True(evaluation.IsFeasible);
        Assert.Equal(new Costs(200, 100, 4, 8, 10, 18, 36, 8), evaluation.Costs);
        Assert.Equal([0, 14, 4], evaluation.StoreStock[0].Select(stock => stock.Units));
        Assert.Equal([2, 4, 0], evaluation.Periods.Select(period => period.Hours));
        Assert.Equal((0, 2), (evaluation.Workload.Lowest, evaluation.Workload.Highest));
    }

    [Fact]
    public void CountsTrucksByVolumeLaneAndPeriod()
    {
        var data = Week with
        {
            Settings = Week.Settings with { TruckVolume = 6 },
            Vendors = [Week.Vendors[0] with { TruckCapacity = 40, TruckVolume = 20 }],
            TruckCosts = [new(SiteType.Store, 0, 1, 7)],
        };
        var costs = Evaluator.Evaluate(Scenario.Create(data), Shipments).Costs;
        Assert.Equal((100, 4 * 7), (costs.InboundTrucks, costs.OutboundTrucks));
    }

    [Fact]
    public void GoodsOnTheRoadCostNoHoldingAndSafetyStockDoes()
    {
        var data = Week with { Stores = [Week.Stores[0] with { LeadTime = 1 }], StoreProducts = [new(0, 0, null, 2)] };
        Assert.Equal([8, 2, 12], Evaluator.Evaluate(Scenario.Create(data), Shipments).StoreStock[0].Select(stock => stock.Units));
    }

    [Theory]
    [MemberData(nameof(Rules))]
    public void NamesEachBrokenRuleAlone(Rule rule)
    {
        var open = Week with { Settings = Week.Settings with { Horizon = Horizon.Open } };
        var (data, plan) = rule switch
        {
            Rule.Horizon => (open with { Vendors = [Week.Vendors[0] with { LeadTime = 1 }], Stock = FlowTable.From([new(0, 0, 0, 4)]) }, Shipments),
            Rule.Closed => (Week with { Closed = [new(SiteType.Store, 0, 1)] }, Shipments),
            Rule.Source => (Week, Shipments with { Inbound = FlowTable.From([new(1, 0, 0, 20)]) }),
            Rule.CasePack => (Week with { Products = [Week.Products[0] with { CasePack = 4 }] }, Shipments with { Inbound = FlowTable.From([new(0, 0, 0, 19), new(0, 0, 1, 1)]) }),
            Rule.Cycle => (Week, Shipments with { Inbound = FlowTable.From([new(0, 0, 0, 19)]) }),
            Rule.Stock => (open, Shipments),
            Rule.Space => (Week with { Settings = Week.Settings with { WarehouseSpace = 19 } }, Shipments),
            Rule.TemporaryWorkers => (Week, Shipments with { Picking = new Crew(1, [0, 2, 0]) }),
            Rule.Aisles => (Week with { Blocking = [new(1, 0)] }, Shipments),
            Rule.CrewCapacity => (Week with { Blocking = [new(2, 0.01)] }, Shipments),
            _ => (Week with { Settings = Week.Settings with { MaxWorkload = 3.9 } }, Shipments),
        };
        Assert.Equal([rule], Evaluator.Evaluate(Scenario.Create(data), plan).Violations.Select(violation => violation.Rule).Distinct());
    }

    [Fact]
    public void BadDataIsRefusedWithEachPlace()
    {
        var data = Week with { Products = [Week.Products[0] with { Weight = 0 }], Stores = [Week.Stores[0] with { TruckCost = -1 }] };
        var cells = Assert.Throws<ScenarioException>(() => Scenario.Create(data)).Problems.Select(problem => problem.Cell).ToHashSet();
        Assert.Equal([new("stores", 0, "truck_cost"), new("products", 0, "weight")], cells);
    }

    [Theory]
    [MemberData(nameof(Solving.Solved.Seeds), 10, MemberType = typeof(Solving.Solved))]
    public void TheCheapestCrewIsTheBestOfAllCrews(int seed)
    {
        var random = new Random(seed);
        for (var trial = 0; trial < 30; trial++)
        {
            var settings = Week.Settings with { TemporaryWage = random.Next(9), TemporaryRatio = 0.5 * random.Next(5), TemporaryPickProductivity = 1 - 0.2 * random.Next(3) };
            BlockingPoint[] blocking = trial % 3 == 0 ? [] : [.. Enumerable.Range(1, 4).Select(row => new BlockingPoint(3 * row, 0.6 * random.NextDouble()))];
            var model = Scenario.Create(Week with { Settings = settings, Blocking = [.. blocking] }).Picking;
            long[] units = [random.Next(80), random.Next(80), random.Next(20)];
            double CostWith(int permanent) => permanent * model.PermanentCost + units.Sum(load => Enumerable.Range(0, (int)(settings.TemporaryRatio * permanent) + 1)
                .Where(temporary => model.Capacity(permanent, temporary) >= load - 1e-6).Select(temporary => temporary * model.TemporaryCost).DefaultIfEmpty(double.PositiveInfinity).Min());
            Assert.Equal(Enumerable.Range(0, 13).Min(CostWith), model.Cheapest(units) is { } crew ? model.Cost(crew) : double.PositiveInfinity);
        }
    }
}
