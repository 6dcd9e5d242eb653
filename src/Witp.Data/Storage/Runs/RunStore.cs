using Microsoft.EntityFrameworkCore;
using Witp.Data.Accounts;

namespace Witp.Data.Storage;

/// <summary>
/// Runs as people see and change them; each change is audited in its own transaction, except that a study audits its
/// runs as one. What workers do to runs is in <see cref="RunAttempts"/>.
/// </summary>
public sealed class RunStore(Database database)
{
    /// <summary>A worker silent for this long is not going to answer a request to stop.</summary>
    private static readonly TimeSpan WorkerSilence = TimeSpan.FromSeconds(60);

    public static RefusalException Missing(int id) => RefusalException.NotFound($"There is no run {id}. It may have been deleted.");

    /// <summary>Makes a run's plans and inputs permanent, within the caller's <see cref="Database.WriteAsync"/>.</summary>
    public static async Task LockAsync(WitpDbContext db, int id)
    {
        var run = await TrackAsync(db, id);
        run.Scenario.RequireOutOfBin();
        if (run.IsActive || run.Plans.Count == 0)
        {
            throw RefusalException.Conflict($"Run {id} has no finished plan.");
        }
        run.LockedAt ??= DateTime.UtcNow;
    }

    public async Task<RunRecord?> FindAsync(int id)
    {
        await using var db = database.CreateDbContext();
        return await Whole(db.Set<RunRecord>()).AsNoTracking().SingleOrDefaultAsync(run => run.Id == id);
    }

    public async Task<IReadOnlyList<RunRecord>> ListAsync(RunFilter filter)
    {
        await using var db = database.CreateDbContext();
        var page = Matching(db, filter).OrderByDescending(run => run.Id).Skip(Math.Max(0, filter.Skip)).Take(Math.Max(0, filter.Take));
        return await Whole(page).AsNoTracking().ToListAsync();
    }

    public async Task<int> CountAsync(RunFilter filter)
    {
        await using var db = database.CreateDbContext();
        return await Matching(db, filter).CountAsync();
    }

    /// <summary>The curve from a position on; summaries come only with points, since they change only with them.</summary>
    public async Task<RunProgress> ReadProgressAsync(int id, int from = 0)
    {
        await using var db = database.CreateDbContext();
        var points = await db.Set<StoredPoint>()
            .Where(point => point.RunId == id && point.Position >= from)
            .OrderBy(point => point.Position)
            .Select(point => new ProgressPoint(point.Approach, point.Seconds, point.Cost, point.LowerBound))
            .ToListAsync();
        var summaries = points.Count == 0 ? [] : await db.Set<StoredSummary>().AsNoTracking().Where(summary => summary.RunId == id).ToListAsync();
        return new(points, summaries.ToDictionary(summary => summary.Approach, summary => Compression.Unpack(summary.Data)));
    }

    public Task<RunRecord> EnqueueAsync(Actor actor, RunRequest request) => database.WriteAsync(async db =>
    {
        var run = await AddAsync(db, actor, request);
        foreach (var source in request.WarmStartRunIds.Distinct())
        {
            db.Add(await db.Set<RunRecord>().AnyAsync(other => other.Id == source && other.Id != run.Id) ? new WarmStart(run.Id, source) : throw Missing(source));
        }
        Audit(db, actor, "Started run", run);
        return run;
    });

    public Task<RunRecord> ImportAsync(Actor actor, RunRequest request, PackedPlan plan) => database.WriteAsync(async db =>
    {
        var run = await AddAsync(db, actor, request with { Kind = RunKind.Imported, TimeLimitSeconds = 0 });
        plan.AddTo(db, run.Id);
        run.End(RunStatus.Finished, null);
        Audit(db, actor, "Imported plan as run", run);
        return run;
    });

    /// <summary>Ends a queued run, or asks a running one to end with its best plan. An ended run is left as it is.</summary>
    public Task<RunRecord> StopAsync(Actor actor, int id) => database.WriteAsync(async db =>
    {
        var run = await TrackAsync(db, id);
        if (run.IsActive && !run.StopRequested)
        {
            (run.StopRequested, run.Message) = (true, $"Stopped by {actor.Name}.");
            Audit(db, actor, "Stopped run", run);
        }
        if (run.Status == RunStatus.Queued || (run.Status == RunStatus.Running && DateTime.UtcNow - run.SeenAt > WorkerSilence))
        {
            run.End(RunStatus.Stopped, run.Message);
        }
        return run;
    });

    /// <summary>Queues an ended run again, to go on from its best plans. An active one is left as it is.</summary>
    public Task<RunRecord> RequeueAsync(Actor actor, int id) => database.WriteAsync(async db =>
    {
        var run = RequireUnlocked(await TrackAsync(db, id));
        run.Scenario.RequireOutOfBin();
        if (run.Kind == RunKind.Imported)
        {
            throw RefusalException.Conflict("An imported plan is only costed, so there is nothing to resume. Start a new run of its scenario.");
        }
        if (!run.IsActive)
        {
            (run.Status, run.QueuedAt, run.FinishedAt, run.Message, run.Explanation, run.TakeOvers) = (RunStatus.Queued, DateTime.UtcNow, null, null, null, 0);
            Audit(db, actor, "Resumed run", run);
        }
        return run;
    });

    public Task<RunRecord> DeleteAsync(Actor actor, int id) => database.WriteAsync(async db =>
    {
        var run = RequireUnlocked(await TrackAsync(db, id));
        if (run.IsActive)
        {
            throw RefusalException.Conflict($"Run {id} has not ended. Stop it first.");
        }
        Audit(db, actor, "Deleted run", run);
        await db.Set<RunRecord>().Where(other => other.Id == id).ExecuteDeleteAsync();
        return run;
    });

    internal static IQueryable<RunRecord> Whole(IQueryable<RunRecord> runs) => runs.Include(run => run.Scenario).Include(run => run.Plans).AsSingleQuery();

    private static async Task<RunRecord> TrackAsync(WitpDbContext db, int id) =>
        await Whole(db.Set<RunRecord>()).SingleOrDefaultAsync(run => run.Id == id) ?? throw Missing(id);

    private static RunRecord RequireUnlocked(RunRecord run) =>
        run.LockedAt is null ? run : throw RefusalException.Conflict($"The plan of run {run.Id} is approved, so it can't be changed or deleted.");

    private static void Audit(WitpDbContext db, Actor actor, string action, RunRecord run)
    {
        if (run.StudyId is null)
        {
            db.Add(AuditEntry.Of(actor, action, $"Run {run.Id} of {run.Scenario.Name}", $"runs/{run.Id}"));
        }
    }

    private static async Task<RunRecord> AddAsync(WitpDbContext db, Actor actor, RunRequest request)
    {
        var scenario = await ScenarioStore.TrackAsync(db, request.ScenarioId);
        scenario.RequireOutOfBin();
        var run = new RunRecord
        {
            Scenario = scenario,
            ScenarioId = scenario.Id,
            Revision = scenario.RequireRevision(request.Revision),
            Kind = request.Kind,
            Method = request.Method,
            TimeLimitSeconds = request.TimeLimitSeconds,
            Gap = request.Gap,
            Seed = request.Seed,
            Iterations = request.Iterations,
            Label = request.Label,
            StudyId = request.StudyId,
            Variation = request.Variation,
            RequestedById = actor.Id,
            RequestedBy = actor.Name,
            QueuedAt = DateTime.UtcNow,
        };
        db.Add(run);
        await db.SaveChangesAsync();
        return run;
    }

    private static IQueryable<RunRecord> Matching(WitpDbContext db, RunFilter filter)
    {
        var runs = db.Set<RunRecord>().AsQueryable();
        runs = filter is { ScenarioId: null, StudyId: null } ? runs.Where(run => run.Scenario.DeletedAt == null) : runs;
        runs = filter.ScenarioId is { } scenario ? runs.Where(run => run.ScenarioId == scenario) : runs;
        runs = filter.StudyId is { } study ? runs.Where(run => run.StudyId == study) : runs;
        runs = filter.InStudy is { } inStudy ? runs.Where(run => (run.StudyId != null) == inStudy) : runs;
        runs = filter.HasPlan is { } hasPlan ? runs.Where(run => run.Plans.Any() == hasPlan) : runs;
        return filter.Active switch
        {
            true => runs.Where(run => run.Status <= RunStatus.Running),
            false => runs.Where(run => run.Status > RunStatus.Running),
            null => runs,
        };
    }
}
