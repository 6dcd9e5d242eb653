using Witp.Data.Storage;
using Witp.Web.Live;

namespace Witp.Web.Runs;

/// <summary>A run was queued, started, asked to stop, ended or deleted.</summary>
internal sealed record RunChanged(int RunId, int ScenarioId, int? StudyId, RunStatus Status)
{
    public const string Topic = "runs";

    public static void Publish(EventBus bus, RunRecord run, RunStatus? status = null) =>
        bus.Publish(Topic, new RunChanged(run.Id, run.ScenarioId, run.StudyId, status ?? run.Status));
}

/// <summary>A running run reported a better plan or bound; at most a few times a second for each.</summary>
internal sealed record RunProgressed(int RunId, ProgressPoint Latest)
{
    public const string Topic = "run-progress";
}
