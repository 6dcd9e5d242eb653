using Witp.Solver.Generation;

namespace Witp.Solver.Tests.Solving;

public class HeuristicTests
{
    // With a limit on iterations the search runs without branching, so these tests see it and its own bound alone.
    private static readonly SolveOptions Brief = Solved.Options with { Iterations = 8 };

    [Theory]
    [MemberData(nameof(Solved.Seeds), 60, MemberType = typeof(Solved))]
    public void PlansAndBoundsEncloseTheOptimum(int seed)
    {
        var scenario = seed % 2 == 0 ? RandomScenarios.Tight(seed) : RandomScenarios.Roomy(seed);
        var optimum = Solved.ByBranching(scenario);
        Assert.Equal(SolveStatus.Optimal, optimum.Status);
        List<SolveProgress> steps = [];
        var result = Solved.With(scenario, Brief with { Seed = seed }, steps.Add);
        Assert.True(Evaluator.Evaluate(scenario, result.Best!.Plan).IsFeasible);
        Solved.NotAbove(result.Best.Cost, optimum.Best!.Cost);
        Assert.All(steps, step => Solved.NotAbove(optimum.Best.Cost, step.LowerBound));
    }

    [Theory]
    [MemberData(nameof(Solved.Seeds), 30, MemberType = typeof(Solved))]
    public void TheSequentialBoundHoldsForBothSteps(int seed)
    {
        var scenario = RandomScenarios.Tight(100 + seed);
        var result = Solved.With(scenario, Brief with { Approach = Approach.Sequential });
        Solved.NotAbove(Solved.ByBranching(scenario, Approach.Sequential).Shipping(), result.Shipping() * (1 - result.ShippingGap!.Value));
        Solved.NotAbove(Solved.ByBranching(scenario).Best!.Cost, result.LowerBound);
    }

    [Fact]
    public void TheBoundAllowsForGoodsTooLightToNeedATruck()
    {
        var data = RandomScenarios.Roomy(3).Data;
        var scenario = Scenario.Create(data with { Products = [.. data.Products.Select(product => product with { Weight = 1e-12, Volume = 0 })] });
        List<SolveProgress> steps = [];
        Solved.With(scenario, Brief, steps.Add);
        var optimum = Solved.ByBranching(scenario).Best!;
        Assert.Equal(0, optimum.Evaluation.Costs.OutboundTrucks);
        Assert.All(steps, step => Solved.NotAbove(optimum.Cost, step.LowerBound));
    }

    [Fact]
    public void TheSameSeedAndIterationsGiveTheSamePlanOnAnyThreads()
    {
        var scenario = (NetworkRecipe.Small with { OperatingRules = true }).Generate();
        var (one, three) = (Solved.With(scenario, Brief with { Iterations = 12 }), Solved.With(scenario, Brief with { Iterations = 12, Threads = 3 }));
        Assert.Equal(one.Best!.Plan.Outbound.Rows, three.Best!.Plan.Outbound.Rows);
        Assert.Equal(one.Best.Plan.Inbound.Rows, three.Best.Plan.Inbound.Rows);
        Assert.Equal(one.LowerBound, three.LowerBound);
    }

    [Fact]
    public void StoppingEndsTheRunWithItsBestPlan()
    {
        using var stop = new CancellationTokenSource();
        var options = new SolveOptions { TimeLimit = TimeSpan.FromDays(1) };
        var result = Planner.Solve(NetworkRecipe.Medium.Generate(), options, step => stop.CancelAfter(step.Best is null ? Timeout.Infinite : 0), stop.Token);
        Assert.Equal(SolveStatus.Feasible, result.Status);
    }

    [Fact]
    public void ARunEndsOnceItsGapIsProven()
    {
        var result = Solved.With(NetworkRecipe.Medium.Generate(), new SolveOptions { TimeLimit = TimeSpan.FromDays(1), Gap = 0.1 });
        Assert.InRange(result.Gap!.Value, 0, 0.1);
    }

    [Theory]
    [InlineData(SolveMethod.Heuristic)]
    [InlineData(SolveMethod.Exact)]
    public void AScenarioWithoutDemandEndsAtOnceWithAnEmptyPlan(SolveMethod method)
    {
        var scenario = Scenario.Create(new PaperRecipe().Generate().Data with { Demand = FlowTable.Empty });
        var result = Solved.With(scenario, new SolveOptions { Method = method, TimeLimit = TimeSpan.FromDays(1) });
        Assert.Equal((SolveStatus.Optimal, 0), (result.Status, result.Best!.Cost));
    }

    [Fact]
    public void AWarmStartIsNeverMadeWorse()
    {
        var scenario = new PaperRecipe { Stores = 2 }.Generate();
        var best = Solved.ByBranching(scenario).Best!;
        Solved.Near(best.Cost, Solved.With(scenario, Brief with { Iterations = 1, WarmStart = best.Plan }).Best?.Cost);
    }

    [Fact]
    public void AComparisonShowsWitpCheaperAndMoreLevel()
    {
        var (sequential, witp) = Planner.Compare(new PaperRecipe().Generate(), Brief, null, TestContext.Current.CancellationToken);
        Assert.True(witp.Best!.Cost < sequential.Best!.Cost);
        Assert.True(witp.Best.Evaluation.Workload.CoefficientOfVariation < sequential.Best.Evaluation.Workload.CoefficientOfVariation);
    }

    [Fact]
    public void TheSequentialApproachSaysWhereTheAislesHeldItBack()
    {
        var data = new PaperRecipe { Stores = 2, NarrowAisles = false }.Generate().Data;
        var rate = 1.1 * data.Demand.TotalQuantity / data.Settings.Periods / data.Settings.HoursPerPeriod;
        var narrow = Scenario.Create(data with { Blocking = [new(1, 0)], Settings = data.Settings with { PickRate = rate } });
        Assert.True(Solved.With(narrow, Brief with { Approach = Approach.Sequential }).PickingWasLimited);
        Assert.False(Solved.With(Scenario.Create(data), Brief with { Approach = Approach.Sequential }).PickingWasLimited);
    }
}
