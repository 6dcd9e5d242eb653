using Google.OrTools.ModelBuilder;
using EngineSolver = Google.OrTools.ModelBuilder.Solver;
using EngineStatus = Google.OrTools.ModelBuilder.SolveStatus;

namespace Witp.Solver.Tests.Solving;

public class ModelExportTests
{
    public static MatrixTheoryData<int, Formulation> Cases => new([2, 5, 9], Enum.GetValues<Formulation>());

    [Theory]
    [MemberData(nameof(Cases))]
    public void AnotherSolverFindsTheSameOptimumInTheMpsFile(int seed, Formulation formulation)
    {
        var scenario = RandomScenarios.Tight(seed);
        var model = new Model();
        Assert.True(model.ImportFromMpsString(Text(scenario, formulation, ModelFormat.Mps)));
        var solver = new EngineSolver("scip");
        Assert.Equal(EngineStatus.OPTIMAL, solver.Solve(model));
        Solved.Near(Solved.ByBranching(scenario).Best!.Cost, solver.ObjectiveValue);
    }

    [Fact]
    public void TheLpFileKeepsEveryDigit()
    {
        var scenario = Scenario.Create(new ScenarioData
        {
            Settings = new() { Periods = 1, TruckCapacity = 10, PutawayRate = 1, PickRate = 1, PermanentWage = 1 },
            Vendors = [new("V", 1234.56789)],
            Stores = [new("S", 2)],
            Products = [new("P", 0, 0.5, 1, 1)],
            Demand = FlowTable.From([new(0, 0, 0, 7)]),
        });
        var text = Text(scenario, Formulation.Printed, ModelFormat.Lp);
        Assert.StartsWith("Minimize\n cost:\n", text);
        Assert.Contains("+ 1234.56789 trucks_in_1_1", text);
        Assert.Contains(" flow_stock_1_1_1:\n  + 1 cases_out_1_1_1\n  = 7\n", text);
        Assert.Contains(" weight_out_1_1:\n  + 0.5 cases_out_1_1_1 - 10 trucks_out_1_1\n  <= 0\n", text);
        Assert.Matches(@"\nGenerals\n(.*\n)* permanent_picking\n(.*\n)*End\n$", text);
    }

    private static string Text(Scenario scenario, Formulation formulation, ModelFormat format)
    {
        using var text = new StringWriter();
        new ModelExport(scenario, formulation).Write(text, format);
        return text.ToString();
    }
}
