using BenchmarkDotNet.Attributes;

namespace Witp.Benchmarks;

/// <summary>The loops in which a run spends its time, on the large scenario.</summary>
public class HotLoops
{
    private const int Moves = 10_000, Sweeps = 6;

    private readonly Scenario scenario = NetworkRecipe.Large.Generate();
    private readonly EvaluatedPlan best;
    private readonly long[] picked;
    private readonly Problem problem;
    private readonly Schedule schedule;
    private readonly LagrangianBound bound;
    private readonly Packer packer;

    public HotLoops()
    {
        best = Planner.Solve(scenario, new() { Iterations = 1, Threads = 1 }).Best!;
        picked = Workforce.UnitsByPeriod(scenario, best.Plan.Outbound.Rows);
        problem = new Problem(new Network(scenario, wholeCases: true, threads: 1), countsLabor: true);
        (schedule, bound, packer) = (Schedule.Of(best), new LagrangianBound(problem), new Packer(problem, new Rules(problem)));
    }

    [Benchmark(Description = "Evaluate a plan")]
    public Evaluation Evaluate() => Evaluator.Evaluate(scenario, best.Plan);

    [Benchmark(Description = "Find the cheapest picking crew")]
    public Crew? CheapestCrew() => scenario.Picking.Cheapest(picked);

    [Benchmark(Description = "A round of the bound")]
    public double BoundRound() => bound.Improve(best.Cost);

    [Benchmark(Description = "An annealing move", OperationsPerInvoke = Moves)]
    public object Anneal() => new Annealer(problem, new Dice(1, 0), () => false).Run(schedule, new Annealing(Moves, Heat: 0.1, Caution: 2, Hardness: 1, KeepsCrews: false), () => 0);

    [Benchmark(Description = "Pack a schedule")]
    public double Pack()
    {
        packer.Start(schedule);
        return packer.Settle(Sweeps, softness: 1, keepsCrews: false, new Dice(1, 0), () => false);
    }
}
