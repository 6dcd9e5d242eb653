using Witp.Data.Storage;
using Witp.Solver;
using Witp.Web.Runs.Pages;

namespace Witp.Web.Plans.Compare;

/// <summary>A saved plan that can be picked for a comparison.</summary>
internal sealed record PlanChoice(RunRecord Run, Approach Approach)
{
    /// <summary>Names it in addresses: 12 for the WITP plan of run 12, 12s for its sequential one.</summary>
    public string Key => KeyOf(Run.Id, Approach);

    public string Caption => $"run {Run.Id}, {(Run.Kind == RunKind.Imported ? "imported" : Approach.Name())}";

    public static IEnumerable<PlanChoice> AllOf(RunRecord run) => run.Plans.OrderBy(plan => plan.Approach).Select(plan => new PlanChoice(run, plan.Approach));

    public static string KeyOf(int runId, Approach approach) => approach == Approach.Witp ? $"{runId}" : $"{runId}s";

    public static (int RunId, Approach Approach)? Parse(string? key) =>
        int.TryParse(key?.TrimEnd('s'), out var runId) ? (runId, key!.EndsWith('s') ? Approach.Sequential : Approach.Witp) : null;

    public bool Matches(string? search) =>
        (search ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries).All(word => ToString().Contains(word, StringComparison.OrdinalIgnoreCase));

    public bool Equals(PlanChoice? other) => Key == other?.Key;

    public override int GetHashCode() => HashCode.Combine(Run.Id, Approach);

    public override string ToString() => $"{Run.Title()} · {Caption}";
}
