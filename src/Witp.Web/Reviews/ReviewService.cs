using Microsoft.EntityFrameworkCore;
using Witp.Data;
using Witp.Data.Accounts;
using Witp.Data.Reviews;
using Witp.Data.Storage;
using Witp.Web.Live;

namespace Witp.Web.Reviews;

/// <summary>Planners submit plans, and managers decide on them. Approval locks the plan and its inputs for good.</summary>
internal sealed class ReviewService(Database database, EventBus bus)
{
    /// <summary>Carries the run's id whenever its review moves on.</summary>
    public const string Topic = "reviews";

    public async Task<Review?> FindAsync(Actor actor, int runId)
    {
        actor.Require(Role.Viewer);
        await using var db = database.CreateDbContext();
        return await Whole(db.Set<Review>()).AsNoTracking().SingleOrDefaultAsync(review => review.RunId == runId);
    }

    /// <summary>Reviews in one state: those that wait, longest first; the others, newest first.</summary>
    public async Task<IReadOnlyList<Review>> ListAsync(Actor actor, ReviewState state, int skip, int take)
    {
        actor.Require(Role.Viewer);
        await using var db = database.CreateDbContext();
        var reviews = Listed(db).Where(review => review.State == state);
        reviews = state == ReviewState.Submitted ? reviews.OrderBy(review => review.ChangedAt) : reviews.OrderByDescending(review => review.ChangedAt);
        return await Whole(reviews.Skip(skip).Take(take)).AsNoTracking().ToListAsync();
    }

    public async Task<int> CountAsync(Actor actor, ReviewState state)
    {
        actor.Require(Role.Viewer);
        await using var db = database.CreateDbContext();
        return await Listed(db).CountAsync(review => review.State == state);
    }

    public Task SubmitAsync(Actor actor, int runId, string? note) => MoveAsync(actor, Role.Planner, runId, ReviewState.Submitted, note, async (db, review) =>
    {
        var run = await db.Set<RunRecord>().Include(run => run.Scenario).Include(run => run.Plans).SingleOrDefaultAsync(run => run.Id == runId)
            ?? throw RunStore.Missing(runId);
        if (ObstacleTo(run, review) is { } obstacle)
        {
            throw RefusalException.Conflict(obstacle);
        }

        review ??= db.Add(new Review { RunId = runId, Run = run }).Entity;
        review.RunFinishedAt = run.FinishedAt;
        return review;
    });

    /// <param name="actor">A manager.</param>
    /// <param name="read">The review as the manager saw it, so that no one approves a plan that they have not read.</param>
    /// <param name="note">An optional remark.</param>
    public Task ApproveAsync(Actor actor, Review read, string? note) => MoveAsync(actor, Role.Manager, read.RunId, ReviewState.Approved, note, async (db, current) =>
    {
        var review = StillWaiting(current, read);
        if (review.PlanChanged)
        {
            throw RefusalException.Conflict("The run was resumed after it was submitted, so its plan may differ. A planner has to submit it again.");
        }

        await RunStore.LockAsync(db, read.RunId);
        return review;
    });

    public Task RequestChangesAsync(Actor actor, Review read, string? note) => MoveAsync(actor, Role.Manager, read.RunId, ReviewState.ChangesRequested, note, (_, current) =>
        string.IsNullOrWhiteSpace(note)
            ? throw RefusalException.Invalid("Say in the note what should change.")
            : Task.FromResult(StillWaiting(current, read)));

    public Task WithdrawAsync(Actor actor, Review read) => MoveAsync(actor, Role.Planner, read.RunId, ReviewState.Withdrawn, note: null, (_, current) =>
        CanWithdraw(actor, StillWaiting(current, read))
            ? Task.FromResult(current!)
            : throw RefusalException.Forbidden("Only the person who submitted a plan can withdraw it."));

    public static bool CanWithdraw(Actor actor, Review review) => review.State == ReviewState.Submitted && review.Submission.ById == actor.Id;

    /// <returns>Why the run's plan cannot be submitted now, or null if it can.</returns>
    public static string? ObstacleTo(RunRecord run, Review? review) => (run, review) switch
    {
        (_, { State: ReviewState.Approved }) => "This plan is already approved.",
        (_, { State: ReviewState.Submitted, PlanChanged: false }) => "This plan is already waiting for a manager.",
        ({ IsActive: true } or { Plans.Count: 0 }, _) => "Only the plan of a run that has ended can be submitted.",
        ({ Scenario.DeletedAt: not null }, _) => "The scenario is in the bin. Restore it first.",
        _ when run.Plans.Any(plan => plan.ViolationCount > 0) => "This plan breaks rules of its scenario, so it cannot be submitted.",
        _ => null,
    };

    private static Review StillWaiting(Review? current, Review read) => current switch
    {
        null => throw RunStore.Missing(read.RunId),
        { State: ReviewState.Submitted } when current.Steps.Count == read.Steps.Count => current,
        _ => throw RefusalException.Conflict($"{current.Steps[^1].By} {current.State.Verb()} in the meantime."),
    };

    private static IQueryable<Review> Listed(WitpDbContext db) => db.Set<Review>().Where(review => review.Run.Scenario.DeletedAt == null);

    private static IQueryable<Review> Whole(IQueryable<Review> reviews) => reviews
        .Include(review => review.Steps.OrderBy(step => step.Id))
        .Include(review => review.Run.Scenario)
        .Include(review => review.Run.Plans)
        .AsSingleQuery();

    private async Task MoveAsync(Actor actor, Role needed, int runId, ReviewState state, string? note, Func<WitpDbContext, Review?, Task<Review>> check)
    {
        actor.Require(needed);
        note = string.IsNullOrWhiteSpace(note) ? null : note.Trim();
        if (note?.Length > ReviewStep.LongestNote)
        {
            throw RefusalException.Invalid($"Keep the note within {ReviewStep.LongestNote:N0} characters.");
        }

        await database.WriteAsync(async db =>
        {
            var review = await check(db, await Whole(db.Set<Review>()).SingleOrDefaultAsync(review => review.RunId == runId));
            (review.State, review.ChangedAt) = (state, DateTime.UtcNow);
            review.Steps.Add(new() { State = state, ById = actor.Id, By = actor.Name, At = review.ChangedAt, Note = note });
            var subject = $"Run {runId} of {review.Run.Scenario.Name}, revision {review.Run.Revision}{(note is null ? "" : $": “{note}”")}";
            db.Add(AuditEntry.Of(actor, state.AuditAction(), subject, $"reviews/{runId}"));
        });
        bus.Publish(Topic, runId);
    }
}
