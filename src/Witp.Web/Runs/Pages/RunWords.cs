using Witp.Data.Storage;
using Witp.Solver;
using Witp.Web.Shell;

namespace Witp.Web.Runs.Pages;

/// <summary>Runs in a planner's words.</summary>
internal static class RunWords
{
    public static string Title(this RunRecord run) => run.Label is { } label ? $"{run.Scenario.Name}: {label}" : run.Scenario.Name;

    /// <summary>Run 12 · Comparison · Heuristic, up to 30 s · Revision 3 · Planner A.</summary>
    public static string Describe(this RunRecord run) => $"Run {run.Id} · {run.Recipe()} · Revision {run.Revision} · {run.RequestedBy}";

    public static string Recipe(this RunRecord run) =>
        run.Kind == RunKind.Imported ? run.Kind.Name() : $"{run.Kind.Name()} · {run.Method.Name()}, up to {Format.Duration(run.TimeLimitSeconds)}";

    public static string Name(this RunKind kind) => kind switch
    {
        RunKind.Comparison => "Comparison",
        RunKind.Witp => "WITP",
        RunKind.Sequential => "ITP+WP",
        _ => "Imported plan",
    };

    public static string Name(this SolveMethod method) => method == SolveMethod.Paper ? "The paper’s search" : $"{method}";

    public static string Name(this RunStatus status) => status switch
    {
        RunStatus.Infeasible => "No plan exists",
        RunStatus.NoPlanFound => "No plan found",
        _ => $"{status}",
    };

    public static Tone ToneOf(this RunStatus status) => status switch
    {
        RunStatus.Running => Tone.Active,
        RunStatus.Finished => Tone.Good,
        RunStatus.Interrupted or RunStatus.NoPlanFound => Tone.Warning,
        RunStatus.Infeasible or RunStatus.Failed => Tone.Bad,
        _ => Tone.Neutral,
    };

    /// <summary>The time since a running run started.</summary>
    public static double SecondsRunning(this RunRecord run) =>
        run is { Status: RunStatus.Running, StartedAt: { } start } ? Math.Max(0, (DateTime.UtcNow - start).TotalSeconds) : 0;

    /// <summary>What a comparison's WITP plan saves, as a share of the sequential plan's cost.</summary>
    public static double? SavedShare(this RunRecord run) => 1 - (run.PlanOf(Approach.Witp)?.TotalCost / run.PlanOf(Approach.Sequential)?.TotalCost);

    public static double? ProvenGap(this RunRecord run) => run is { Cost: > 0 and var cost, LowerBound: > 0 } ? Math.Max(0, 1 - run.LowerBound / cost) : null;
}
