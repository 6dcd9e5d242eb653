namespace Witp.Solver;

/// <summary>Settles what the quick checks and the search leave open: proves that no plan exists and says why, or finds one.</summary>
internal sealed class Relaxation(Scenario scenario, ProductGroups groups, Func<TimeSpan> remaining, CancellationToken stop)
{
    // Once the proof is in, only the figures of the remedy are at stake.
    private static readonly TimeSpan LongestRefinement = TimeSpan.FromSeconds(5);

    /// <summary>Fitting whole cases under a limit is bin packing, so even a tiny program can branch without end.</summary>
    public int MostNodes { get; init; } = 1_000_000;

    /// <summary>Empty unless it is proven that no plan exists.</summary>
    public IReadOnlyList<Finding> Findings { get; private set; } = [];

    /// <summary>Shipments that keep every rule, at whatever cost, if it found any.</summary>
    public (FlowTable Inbound, FlowTable Outbound)? Shipments { get; private set; }

    public void Run()
    {
        // The proof comes from the programs without slacks, so that it does not hang on how small a slack counts as none.
        var fractional = Decide(wholeCases: false);
        if (fractional == Solvability.Impossible)
        {
            var conflict = Stretch(wholeCases: false, remaining);
            Findings = ConflictFindings.Of(scenario, Refine() ?? conflict, conflict, isDueToCases: false);
        }
        else if (groups.IsExact && Decide(wholeCases: true) == Solvability.Impossible)
        {
            Findings = ConflictFindings.Of(scenario, Refine(), null, isDueToCases: fractional == Solvability.Solved);
        }
    }

    private Solvability Decide(bool wholeCases)
    {
        using var program = new FlowProgram(scenario, groups, wholeCases, elastic: false);
        var answer = program.Solve(remaining, MostNodes, stop);
        Shipments = wholeCases && answer == Solvability.Solved ? program.Shipments() : null;
        return answer;
    }

    private IReadOnlyList<Strain>? Refine()
    {
        var spare = remaining() - LongestRefinement;
        return groups.IsExact ? Stretch(wholeCases: true, spare > TimeSpan.Zero ? () => remaining() - spare : remaining) : null;
    }

    private IReadOnlyList<Strain>? Stretch(bool wholeCases, Func<TimeSpan> time)
    {
        using var program = new FlowProgram(scenario, groups, wholeCases, elastic: true);
        return program.Solve(time, MostNodes, stop) == Solvability.Solved ? program.Strains() : null;
    }
}
