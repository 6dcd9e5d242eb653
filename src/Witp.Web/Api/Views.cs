using System.ComponentModel;
using System.Text.Json.Serialization;
using Witp.Data.Accounts;
using Witp.Data.Storage;
using Witp.Solver;

namespace Witp.Web.Api;

// These shapes are promised to callers, so they are kept apart from the stored records, which may change.

internal sealed record CallerView(string Name, Role Role)
{
    public static CallerView Of(Actor actor) => new(actor.Name, actor.Role);
}

internal sealed record ScenarioView(int Id, string Name, int Revision, int Vendors, int Stores, int Products, int Periods, int DemandRows, string UpdatedBy, DateTime UpdatedAt)
{
    public static ScenarioView Of(ScenarioRecord scenario) => new(
        scenario.Id, scenario.Name, scenario.HeadRevision, scenario.Vendors, scenario.Stores, scenario.Products, scenario.Periods, scenario.DemandRows, scenario.UpdatedBy, scenario.UpdatedAt);
}

/// <summary>A misspelled name is an error, rather than a default used in silence.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record NewRun
{
    public required int ScenarioId { get; init; }

    [Description("The newest, unless given.")]
    public int? Revision { get; init; }

    [Description("comparison (the default), witp or sequential.")]
    public RunKind Kind { get; init; }

    public SolveMethod Method { get; init; }

    [Description("In seconds; 30 unless given. A comparison gives each approach half.")]
    public double TimeLimit { get; init; } = 30;

    [Description("The run ends once this gap is proven: 0.01 is 1%.")]
    public double Gap { get; init; }

    public int Seed { get; init; } = 1;

    public long? Iterations { get; init; }

    public string? Label { get; init; }

    public RunRequest ToRequest() => new()
    {
        ScenarioId = ScenarioId,
        Revision = Revision,
        Kind = Kind,
        Method = Method,
        TimeLimitSeconds = TimeLimit,
        Gap = Gap,
        Seed = Seed,
        Iterations = Iterations,
        Label = Label,
    };
}

internal sealed record RunView(
    int Id,
    int ScenarioId,
    int Revision,
    string? Label,
    RunKind Kind,
    SolveMethod Method,
    double TimeLimit,
    RunStatus Status,
    [property: Description("False while it is queued or running.")] bool Ended,
    [property: Description("Why it ended as it did, unless it simply finished.")] string? Message,
    [property: Description("Why no plan exists; empty unless the status is infeasible.")] IReadOnlyList<FindingView> Findings,
    [property: Description("The solving time up to its latest report.")] double Seconds,
    [property: Description("The cost of the latest plan reported.")] double? Cost,
    [property: Description("Proven: no plan costs less.")] double LowerBound,
    [property: Description("The best saved plan of each approach.")] IReadOnlyList<PlanView> Plans,
    bool Approved,
    string RequestedBy,
    DateTime QueuedAt,
    DateTime? FinishedAt)
{
    public static RunView Of(RunRecord run) => new(
        run.Id, run.ScenarioId, run.Revision, run.Label, run.Kind, run.Method, run.TimeLimitSeconds, run.Status, !run.IsActive, run.Message,
        [.. Runs.StoredFinding.Of(run).Select(FindingView.Of)], run.Seconds, run.Cost, run.LowerBound,
        [.. run.Plans.OrderBy(plan => plan.Approach).Select(PlanView.Of)], run.LockedAt is not null, run.RequestedBy, run.QueuedAt, run.FinishedAt);
}

internal sealed record FindingView(
    string Message,
    [property: Description("The smallest change that would help.")] string Remedy,
    [property: Description("The table of the cell to look at, as in the files.")] string Table,
    [property: Description("The key cells of its row; empty for a setting.")] IReadOnlyList<string> Key,
    [property: Description("Its column, or the name of the setting.")] string? Column)
{
    public static FindingView Of(Runs.StoredFinding finding) => new(finding.Message, finding.Remedy, finding.Table, finding.Key, finding.Column);
}

internal sealed record PlanView(Approach Approach, double TotalCost, double LowerBound, double Gap)
{
    public static PlanView Of(PlanRecord plan) => new(plan.Approach, plan.TotalCost, plan.LowerBound, plan.Gap);
}

internal sealed record PointView(Approach Approach, double Seconds, double? Cost, double LowerBound);

/// <summary>A run and points of its curve: all of them at first, and in a stream only the new ones after that.</summary>
internal sealed record ProgressView(RunView Run, IReadOnlyList<PointView> Points)
{
    public static ProgressView Of(Runs.RunUpdate update) =>
        new(RunView.Of(update.Run), [.. update.NewPoints.Select(point => new PointView(point.Approach, point.Seconds, point.Cost, point.LowerBound))]);
}
