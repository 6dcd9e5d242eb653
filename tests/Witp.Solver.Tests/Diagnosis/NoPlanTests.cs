using static Witp.Solver.Tests.Analysis.OneShop;

namespace Witp.Solver.Tests.Diagnosis;

public sealed class NoPlanTests
{
    // The aisles manage the mean, but the store has no space to stock up for the peak.
    private static readonly ScenarioData Peak = Data with { Blocking = [new(1, 0)], Demand = Units(20, 20, 250, 20) };
    private static readonly SolveOptions Options = new() { Threads = 1, Iterations = 2, TimeLimit = TimeSpan.FromMinutes(2) };

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public void AQuickCheckEndsBothApproachesEvenWithNoTime()
    {
        var comparison = Planner.Compare(Scenario.Create(Peak with { Demand = Units(500) }), Options with { TimeLimit = TimeSpan.Zero }, stop: Token);

        Assert.All([comparison.Sequential, comparison.Witp], result => Assert.Equal((SolveStatus.Infeasible, FindingKind.Aisles), (result.Status, Assert.Single(result.Findings).Kind)));
    }

    [Fact]
    public void TheRelaxationExplainsLimitsThatClash()
    {
        var result = Planner.Solve(Scenario.Create(Peak with { Stores = [new("S", 30) { Space = 120 }] }), Options, stop: Token);

        var finding = Assert.Single(result.Findings);
        Assert.Equal(SolveStatus.Infeasible, result.Status);
        Assert.Equal(new CellReference("stores", 0, "space"), finding.Cell);
        Assert.Equal("Store S has space for 120, which is not enough for period 2, given the most that the aisles allow in period 3.", finding.Message);
        Assert.Equal("Raise the space of store S to at least 150.", finding.Remedy);
    }

    [Fact]
    public void TheRelaxationBlamesWholeCases()
    {
        var data = Data with { Stores = [new("S", 30) { Space = 200 }], Products = [Data.Products[0] with { CasePack = 400 }] };

        var finding = Assert.Single(Planner.Solve(Scenario.Create(data), Options, stop: Token).Findings);

        Assert.Equal("Store S has space for 200, which is not enough when goods move in whole cases.", finding.Message);
        Assert.Equal("Raise the space of store S to at least 300.", finding.Remedy);
    }

    [Fact]
    public void GroupedProductsStillProveAClash()
    {
        var scenario = Scenario.Create(Peak with
        {
            Products = [Data.Products[0], Data.Products[0] with { Id = "Q", Volume = 2 }],
            Demand = FlowTable.From([.. Peak.Demand.Rows, new(0, 1, 2, 10)]),
        });
        var relaxation = new Relaxation(scenario, ProductGroups.Of(scenario, mostGroups: 1)!, () => Options.TimeLimit, Token);

        relaxation.Run();

        Assert.Equal(FindingKind.Conflict, Assert.Single(relaxation.Findings).Kind);
    }

    [Fact]
    public void ARunWithoutTimeOrStoppedProvesNothing()
    {
        var scenario = Scenario.Create(Peak);
        SolveResult[] results = [Planner.Solve(scenario, Options with { TimeLimit = TimeSpan.Zero }, stop: Token), Planner.Solve(scenario, Options, stop: new CancellationToken(canceled: true))];

        Assert.All(results, result => Assert.Equal((SolveStatus.NoPlanFound, 0), (result.Status, result.Findings.Count)));
    }

    [Fact]
    public void EveryTightScenarioThatHasAPlanGetsOne()
    {
        for (var seed = 0; seed < 40; seed++)
        {
            var result = Planner.Solve(Scenario.Create(new PlantedScenario(seed).Data), Options, stop: Token);

            Assert.True(result.Best?.Evaluation.IsFeasible, $"Seed {seed}: {result.Status}");
        }
    }
}
