using Witp.Solver.Paper;
using Witp.Solver.Tests.Analysis;

namespace Witp.Solver.Tests.Paper;

public class PaperSearchTests
{
    private static readonly SolveOptions Options = new() { Method = SolveMethod.Paper, Iterations = 5, TimeLimit = TimeSpan.FromMinutes(10) };

    [Theory]
    [InlineData(1, Approach.Witp)]
    [InlineData(2, Approach.Witp)]
    [InlineData(3, Approach.Sequential)]
    [InlineData(4, Approach.Sequential)]
    public void ImprovesOnItsStartAndStaysAboveItsBound(int seed, Approach approach)
    {
        var (start, end) = (Search(RandomChain.Of(seed), Options with { Approach = approach, Iterations = 0 }), Search(RandomChain.Of(seed), Options with { Approach = approach }));

        Assert.True(end.Objective < start.Objective, $"{end.Objective} is not below {start.Objective}.");
        Assert.InRange(end.Bound, 0.2 * end.Objective, end.Objective);
    }

    [Fact]
    public void TheSeedDecidesThePlan()
    {
        Flow[] Outbound(int seed) => Search(RandomChain.Of(1), Options with { Seed = seed }).Best!.Plan.Outbound.Rows.ToArray();

        Assert.Equal(Outbound(7), Outbound(7));
        Assert.NotEqual(Outbound(7), Outbound(8));
    }

    [Fact]
    public void TheSequentialApproachShipsTheSameWhateverLaborCosts()
    {
        var data = RandomChain.Of(2).Data;
        Flow[] Outbound(double wage, Approach approach) =>
            Search(Scenario.Create(data with { Settings = data.Settings with { PermanentWage = wage } }), Options with { Approach = approach }).Best!.Plan.Outbound.Rows.ToArray();

        Assert.Equal(Outbound(1, Approach.Sequential), Outbound(500, Approach.Sequential));
        Assert.NotEqual(Outbound(1, Approach.Witp), Outbound(500, Approach.Witp));
    }

    [Fact]
    public void SpreadsAPeakThatTheAislesCannotTake()
    {
        var scenario = Scenario.Create(OneShop.Data with { Stores = [new("S", 30)], Demand = OneShop.Units(0, 180, 0, 0), Blocking = [new(1, 0)] });

        var result = Planner.Solve(scenario, Options, stop: TestContext.Current.CancellationToken);

        Assert.Equal([90, 90, 0, 0], result.Best!.Evaluation.Periods.Select(period => period.Picking.Units));
    }

    [Fact]
    public void CancellingEndsAnEndlessSearchWithItsPlan()
    {
        using var stop = new CancellationTokenSource();
        var context = new SolveContext(RandomChain.Of(1), Options with { Iterations = null }, step => (step.Best is null ? null : stop)?.Cancel(), stop.Token);

        PaperSearch.Run(context, new PaperEffort(int.MaxValue, int.MaxValue, int.MaxValue, int.MaxValue));

        Assert.Equal(Search(RandomChain.Of(1), Options with { Iterations = 0 }).Objective, context.Objective);
    }

    [Fact]
    public void PlansNothingForNoDemand() => Assert.Equal(0, Search(Scenario.Create(OneShop.Data with { Demand = FlowTable.Empty }), Options).Objective);

    [Fact]
    public void TheStoppingRuleCountsSolutionsInARowWithinTheBand()
    {
        var rule = new StoppingRule(new Score(0, 1000), mostIterations: 100, patience: 3);

        // 1003 is outside the band around 1000, and so is 997, which two gains inside it led to.
        foreach (var cost in (double[])[1002, 1000, 1003, 999, 998, 997, 999, 995])
        {
            rule.Record(new Score(0, cost));
            Assert.False(rule.IsMet);
        }
        rule.Record(new Score(0, 997));

        Assert.True(rule.IsMet);
    }

    [Fact]
    public void DeclinesEachOperatingRuleByName()
    {
        var (data, settings) = (OneShop.Data, OneShop.Data.Settings);
        (ScenarioData Data, string Words)[] cases =
        [
            (data with { Settings = settings with { Horizon = Horizon.Open } }, "an open horizon"),
            (data with { Vendors = [new("V", 20) { LeadTime = 1 }] }, "lead times"),
            (data with { Closed = [new(SiteType.Store, 0, 1)] }, "closed periods"),
            (data with { TruckCosts = [new(SiteType.Store, 0, 1, 50)] }, "truck costs by period"),
            (data with { Settings = settings with { TruckVolume = 80 } }, "truck volumes"),
            (data with { Stores = [new("S", 30) { TruckCapacity = 50 }] }, "truck sizes by lane"),
            (data with { Products = [data.Products[0] with { CasePack = 10 }] }, "case packs"),
            (data with { StoreProducts = [new(0, 0, SafetyStock: 5)] }, "safety stock"),
            (data with { Settings = settings with { WarehouseSpace = 500, MaxWorkload = 9 } }, "a limit on warehouse space and a limit on workload"),
        ];

        Assert.All(cases, item => Assert.Contains(
            $"this scenario has {item.Words}. Use the heuristic",
            Assert.Throws<MethodDeclinedException>(() => Planner.Solve(Scenario.Create(item.Data), Options, stop: TestContext.Current.CancellationToken)).Message));
    }

    private static SolveContext Search(Scenario scenario, SolveOptions options)
    {
        var context = new SolveContext(scenario, options, null, TestContext.Current.CancellationToken);
        PaperSearch.Run(context);
        return context;
    }
}
