using Google.OrTools.LinearSolver;

namespace Witp.Solver;

/// <summary>A limit of the scenario, which holds in every period.</summary>
/// <param name="Kind">Aisles, workload, or the space of <paramref name="Site"/>.</param>
internal sealed record ScenarioLimit(FindingKind Kind, double Value, int Site = Flow.Warehouse);

/// <summary>How a limit fares when limits are raised as little as possible.</summary>
/// <param name="Needed">What it must be raised to; null if it can stay.</param>
/// <param name="Periods">Where it is part of the conflict; known only without whole cases.</param>
internal sealed record Strain(ScenarioLimit Limit, double? Needed, IReadOnlyList<int> Periods);

/// <summary>A limit's rows in a program, with one slack for all periods: a planner changes one cell.</summary>
internal sealed class ElasticLimit
{
    private readonly ScenarioLimit limit;
    private readonly Variable slack;
    private readonly Constraint[] rows;

    /// <param name="fixedUse">By period, what every plan uses of it.</param>
    /// <param name="size">Of the sums behind <paramref name="fixedUse"/>.</param>
    public ElasticLimit(Google.OrTools.LinearSolver.Solver solver, ScenarioLimit limit, IEnumerable<double> fixedUse, double size, bool mayGive)
    {
        this.limit = limit;
        slack = solver.MakeNumVar(0, mayGive ? double.PositiveInfinity : 0, "");

        // A percent of one limit counts as much as a percent of another.
        solver.Objective().SetCoefficient(slack, mayGive ? 100 / Math.Max(limit.Value, 1) : 0);
        rows = [.. fixedUse.Select(used => solver.MakeConstraint(double.NegativeInfinity, Limits.Padded(limit.Value, size + limit.Value) - used))];
        Array.ForEach(rows, row => row.SetCoefficient(slack, -1));
    }

    public void Use(int period, Variable variable, double amount) => rows[period].SetCoefficient(variable, amount);

    public Strain Read(bool hasPrices)
    {
        var prices = hasPrices ? rows.Select(row => Math.Abs(row.DualValue())).ToArray() : [];
        var noise = 1e-7 / Math.Max(limit.Value, 1);
        return new Strain(limit, slack.SolutionValue() is > 1e-7 and var excess ? limit.Value + excess : null,
            [.. Enumerable.Range(0, prices.Length).Where(period => prices[period] > noise)]);
    }
}
