namespace Witp.Benchmarks;

/// <summary>A way to solve a scenario.</summary>
internal sealed record Contender(string Name, SolveOptions Options)
{
    public static Contender Heuristic { get; } = new("Heuristic", new() { Method = SolveMethod.Heuristic });
    public static Contender Exact { get; } = new("Exact", new() { Method = SolveMethod.Exact });
    public static Contender Paper { get; } = new("Paper's search", new() { Method = SolveMethod.Paper });

    public static IReadOnlyList<Contender> All { get; } =
        [Heuristic, Exact, Paper, Printed("SCIP", MipEngine.Scip), Printed("HiGHS (proven plans only)", MipEngine.Highs), Printed("CP-SAT", MipEngine.CpSat)];

    /// <summary>A bare MIP solver hands over its plan only when it ends.</summary>
    public bool ReportsAsItGoes => !Options.ColdStart;

    private static Contender Printed(string name, MipEngine engine) =>
        new($"Printed MIP, {name}", new() { Method = SolveMethod.Exact, Formulation = Formulation.Printed, Engine = engine, ColdStart = true });
}
