using Microsoft.EntityFrameworkCore;

namespace Witp.Data.Storage;

/// <summary>
/// Runs as workers see them. A worker writes through the record that it claimed, and each write first checks that the
/// record's attempt is still the current one, so a worker that was given up for dead cannot add a second result.
/// </summary>
public sealed class RunAttempts(Database database)
{
    /// <summary>A run that outlives this many take-overs is probably what kills its workers.</summary>
    private const int MostTakeOvers = 3;

    /// <summary>
    /// Starts the next run: that of the person with the fewest running, then of the one who has waited longest for a turn.
    /// A person's single runs go before those of their studies.
    /// </summary>
    /// <param name="worker">Names the claimer to people.</param>
    /// <param name="ticket">The cluster's job. If a run is still running under it, its worker was lost and it is taken over.</param>
    /// <returns>Null if no run is ready. A run that is not to be taken over comes back ended.</returns>
    public Task<RunRecord?> ClaimAsync(string worker, string? ticket = null) => database.WriteAsync(async db =>
    {
        var runs = RunStore.Whole(db.Set<RunRecord>());
        var run = ticket is null ? null : await runs.SingleOrDefaultAsync(run => run.Status == RunStatus.Running && run.Ticket == ticket);
        if (run is not null && (run.StopRequested || ++run.TakeOvers > MostTakeOvers))
        {
            Interrupt(run, "The machines that worked on this run were lost, one after another.");
            return run;
        }
        run ??= await NextAsync(db) is { } id ? await runs.SingleAsync(run => run.Id == id) : null;
        if (run is not null)
        {
            (run.Status, run.Worker, run.Ticket, run.Attempt) = (RunStatus.Running, worker, ticket, run.Attempt + 1);
            run.StartedAt = run.SeenAt = DateTime.UtcNow;
        }
        return run;
    });

    public int Count(RunStatus status)
    {
        using var db = database.CreateDbContext();
        return db.Set<RunRecord>().Count(run => run.Status == status);
    }

    /// <summary>How many queued runs could start now.</summary>
    public async Task<int> CountReadyAsync()
    {
        await using var db = database.CreateDbContext();
        return await Ready(db).CountAsync();
    }

    /// <summary>The running runs, each with the cluster's job that it was claimed under.</summary>
    public async Task<IReadOnlyList<(RunRecord Run, string? Ticket)>> RunningAsync()
    {
        await using var db = database.CreateDbContext();
        return [.. (await db.Set<RunRecord>().AsNoTracking().Where(run => run.Status == RunStatus.Running).ToListAsync()).Select(run => (run, run.Ticket))];
    }

    /// <summary>Gives a sign of life.</summary>
    /// <returns>Whether someone has asked it to stop; null if the attempt is no longer current.</returns>
    public async Task<bool?> CheckInAsync(RunRecord claimed)
    {
        await using var db = database.CreateDbContext();
        await TouchAsync(db, claimed);
        return await Current(db, claimed).Select(run => (bool?)run.StopRequested).SingleOrDefaultAsync();
    }

    /// <returns>False if the attempt is no longer current.</returns>
    public Task<bool> ReportAsync(RunRecord claimed, RunProgress progress) => WriteIfCurrentAsync(claimed, async db =>
    {
        var position = await db.Set<StoredPoint>().Where(point => point.RunId == claimed.Id).MaxAsync(point => (int?)point.Position) ?? -1;
        foreach (var point in progress.Points)
        {
            db.Add(new StoredPoint(claimed.Id, ++position, point.Approach, point.Seconds, point.Cost, point.LowerBound));
        }
        foreach (var (approach, summary) in progress.Summaries)
        {
            await db.Set<StoredSummary>().Where(old => old.RunId == claimed.Id && old.Approach == approach).ExecuteDeleteAsync();
            db.Add(new StoredSummary(claimed.Id, approach, Compression.Pack(summary)));
        }
        if (progress.Points is [.., var last])
        {
            var cost = progress.Points.LastOrDefault(point => point.Cost is not null)?.Cost;
            await Current(db, claimed).ExecuteUpdateAsync(set => set
                .SetProperty(run => run.Seconds, last.Seconds)
                .SetProperty(run => run.Cost, run => cost ?? run.Cost)
                .SetProperty(run => run.LowerBound, last.LowerBound));
        }
    });

    /// <summary>Replaces the run's plans of these approaches together, so that a comparison never shows one ahead of the other.</summary>
    /// <returns>False if the attempt is no longer current.</returns>
    public Task<bool> SavePlansAsync(RunRecord claimed, IEnumerable<PackedPlan> plans) => WriteIfCurrentAsync(claimed, async db =>
    {
        foreach (var plan in plans)
        {
            await db.Set<PlanRecord>().Where(old => old.RunId == claimed.Id && old.Approach == plan.Headline.Approach).ExecuteDeleteAsync();
            plan.AddTo(db, claimed.Id);
        }
    });

    /// <summary>Gives the run its one result.</summary>
    /// <returns>The run as it is now; null if the attempt is no longer current.</returns>
    public Task<RunRecord?> FinishAsync(RunRecord claimed, RunOutcome outcome) => ChangeAsync(claimed, run =>
    {
        foreach (var headline in outcome.Headlines)
        {
            run.PlanOf(headline.Approach)?.Conclude(headline);
        }
        run.Explanation = outcome.Explanation;
        run.End(outcome.Status, outcome.Status == RunStatus.Stopped && run.StopRequested ? run.Message : outcome.Message);
    });

    /// <summary>Ends a run whose server has ended, or is about to.</summary>
    public Task<RunRecord?> InterruptAsync(RunRecord claimed) => ChangeAsync(claimed, run => Interrupt(run, "The server stopped during this run."));

    /// <summary>Puts a run back in the queue for another worker, which goes on from its saved plans.</summary>
    public Task<RunRecord?> HandBackAsync(RunRecord claimed) => ChangeAsync(claimed, run =>
    {
        run.Status = RunStatus.Queued;
        if (run.StopRequested)
        {
            run.End(RunStatus.Stopped, run.Message);
        }
    });

    private static void Interrupt(RunRecord run, string cause) =>
        run.End(run.StopRequested ? RunStatus.Stopped : RunStatus.Interrupted, run.StopRequested ? run.Message : cause);

    // A source is always older than its run, so runs cannot wait for each other in a ring.
    private static IQueryable<RunRecord> Ready(WitpDbContext db) => db.Set<RunRecord>().Where(run =>
        run.Status == RunStatus.Queued
        && !db.Set<WarmStart>().Any(start => start.RunId == run.Id && db.Set<RunRecord>().Any(source => source.Id == start.SourceId && source.Status <= RunStatus.Running)));

    private static async Task<int?> NextAsync(WitpDbContext db)
    {
        var ready = await Ready(db).OrderBy(run => run.StudyId != null).ThenBy(run => run.QueuedAt).Select(run => new { run.Id, run.RequestedById }).ToListAsync();
        var turns = new List<(int Running, DateTime? LastTurn, int Id)>();
        foreach (var next in ready.DistinctBy(run => run.RequestedById))
        {
            var own = db.Set<RunRecord>().Where(run => run.RequestedById == next.RequestedById);
            turns.Add((await own.CountAsync(run => run.Status == RunStatus.Running), await own.MaxAsync(run => run.StartedAt), next.Id));
        }
        return turns.Count == 0 ? null : turns.Min().Id;
    }

    private static IQueryable<RunRecord> Current(WitpDbContext db, RunRecord claimed) =>
        db.Set<RunRecord>().Where(run => run.Id == claimed.Id && run.Attempt == claimed.Attempt && run.Status == RunStatus.Running);

    /// <summary>Within a transaction this also locks the run's row, if the attempt is current.</summary>
    private static async Task<bool> TouchAsync(WitpDbContext db, RunRecord claimed)
    {
        var now = DateTime.UtcNow;
        return await Current(db, claimed).ExecuteUpdateAsync(set => set.SetProperty(run => run.SeenAt, now)) > 0;
    }

    private Task<RunRecord?> ChangeAsync(RunRecord claimed, Action<RunRecord> change) => database.WriteAsync(async db =>
    {
        var run = await RunStore.Whole(Current(db, claimed)).SingleOrDefaultAsync();
        if (run is not null)
        {
            change(run);
        }
        return run;
    });

    // Progress and plans take the run's row instead of the workspace's write lock, so workers do not wait for each other.
    private async Task<bool> WriteIfCurrentAsync(RunRecord claimed, Func<WitpDbContext, Task> write)
    {
        await using var db = database.CreateDbContext();
        await using var transaction = await db.Database.BeginTransactionAsync();
        if (!await TouchAsync(db, claimed))
        {
            return false;
        }
        await write(db);
        await db.SaveChangesAsync();
        await transaction.CommitAsync();
        return true;
    }
}
