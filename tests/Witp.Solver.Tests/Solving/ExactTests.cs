using Witp.Solver.Exact;
using Witp.Solver.Generation;

namespace Witp.Solver.Tests.Solving;

public class ExactTests
{
    private static readonly SolveOptions Exact = Solved.Options with { Method = SolveMethod.Exact };

    [Theory]
    [MemberData(nameof(Solved.Seeds), 80, MemberType = typeof(Solved))]
    public void BothFormulationsAgreeWithBruteForce(int seed)
    {
        var scenario = RandomScenarios.Minute(seed);
        var (strong, sequential) = (Solved.ByBranching(scenario), Solved.ByBranching(scenario, Approach.Sequential));
        var printed = Solved.With(scenario, Exact with { Formulation = Formulation.Printed, ColdStart = true });
        if (BruteForce.Solve(scenario) is not var (witp, itp))
        {
            Assert.All([strong, sequential, printed], result => Assert.Equal(SolveStatus.Infeasible, result.Status));
            return;
        }
        Assert.All([strong, printed], result =>
        {
            Assert.Equal(SolveStatus.Optimal, result.Status);
            Solved.Near(witp, result.Best?.Cost);
        });
        Solved.Near(itp, sequential.Shipping());
        Solved.NotAbove(witp, sequential.LowerBound);
    }

    [Theory]
    [MemberData(nameof(Solved.Seeds), 20, MemberType = typeof(Solved))]
    public void TheFormulationsAgreeUnderTightRules(int seed)
    {
        var scenario = RandomScenarios.Tight(seed);
        var printed = Solved.With(scenario, Exact with { Formulation = Formulation.Printed, ColdStart = true });
        Solved.Near(printed.Best!.Cost, Solved.ByBranching(scenario, threads: 2).Best?.Cost);
    }

    [Fact]
    public void FindsTheOptimumOfWagnerAndWhitin()
    {
        int[] demand = [69, 29, 36, 61, 61, 26, 34, 67, 45, 67, 79, 56], setup = [85, 102, 102, 101, 98, 114, 105, 86, 119, 110, 98, 114];
        var scenario = Scenario.Create(new ScenarioData
        {
            Settings = new() { Periods = 12, Horizon = Horizon.Open, TruckCapacity = 1000, PutawayRate = 1, PickRate = 1, PermanentWage = 0 },
            Vendors = [new("V", 0)],
            Stores = [new("S", 0)],
            Products = [new("P", 0, 1, 1, 1)],
            Demand = FlowTable.From(demand.Select((units, period) => new Flow(0, 0, period, units))),
            TruckCosts = [.. setup.Select((cost, period) => new TruckRate(SiteType.Store, 0, period, cost))],
        });
        var result = Solved.With(scenario, Exact);
        Assert.Equal((SolveStatus.Optimal, 864), (result.Status, result.Best!.Cost));
    }

    [Fact]
    public void ReportsPlansAndBoundsOnTheWayToAProof()
    {
        List<SolveProgress> steps = [];
        var result = Solved.With(new PaperRecipe { Stores = 5 }.Generate(), Exact, steps.Add);
        Assert.Equal(SolveStatus.Optimal, result.Status);
        Assert.Contains(steps, step => step is { Best: not null, LowerBound: > 0, Gap: > 1e-3 });
        Assert.Equal(steps.Select(step => step.LowerBound).Order(), steps.Select(step => step.LowerBound));
    }

    [Fact]
    public void StoppingKeepsTheBestPlanAndATrueBound()
    {
        using var stop = new CancellationTokenSource();
        var context = new SolveContext(new PaperRecipe { Stores = 20 }.Generate(), Exact, step => stop.CancelAfter(step.Best is null ? Timeout.Infinite : 0), stop.Token);
        ExactMethod.Prove(context, 2, stop.Token);
        var result = context.Result();
        Assert.Equal(SolveStatus.Feasible, result.Status);
        Assert.InRange(result.Gap!.Value, 1e-6, 0.5);
    }

    [Fact]
    public void DeclinesAModelTooLargeForMemoryAndNamesTheHeuristic()
    {
        var scenario = (NetworkRecipe.Medium with { Periods = 200 }).Generate();
        Assert.Contains("heuristic", Assert.Throws<MethodDeclinedException>(() => Solved.With(scenario, Exact)).Message);
    }
}
