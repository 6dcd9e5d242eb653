using Microsoft.EntityFrameworkCore;
using Witp.Data;
using Witp.Data.Accounts;
using Witp.Data.Comments;
using Witp.Data.Storage;
using Witp.Web.Hosting;
using Witp.Web.Live;
using Witp.Web.Scenarios;
using Witp.Web.Shell;

namespace Witp.Web.Comments;

internal sealed class CommentSetup : IFeature
{
    public void AddServices(IServiceCollection services, IConfiguration configuration) => services.AddSingleton<CommentService>();
}

/// <summary>The comments on a scenario itself, or on one of its runs.</summary>
internal sealed record CommentSubject(int ScenarioId, int? RunId = null)
{
    /// <summary>Carries the subject whose comments have changed.</summary>
    public const string Topic = "comments";
}

/// <summary>Everyone reads comments, and planners write them. Only its author or an administrator removes one.</summary>
internal sealed class CommentService(Database database, EventBus bus)
{
    public const int LongestText = 4000;

    public static bool MayRemove(Actor actor, Comment comment) => actor.Has(comment.AuthorId == actor.Id ? Role.Planner : Role.Administrator);

    /// <summary>Oldest first.</summary>
    public async Task<IReadOnlyList<Comment>> ListAsync(Actor actor, CommentSubject subject)
    {
        actor.Require(Role.Viewer);
        await using var db = database.CreateDbContext();
        return await db.Set<Comment>().AsNoTracking()
            .Where(comment => comment.ScenarioId == subject.ScenarioId && comment.RunId == subject.RunId)
            .OrderBy(comment => comment.Id).ToListAsync();
    }

    public async Task AddAsync(Actor actor, CommentSubject subject, string text)
    {
        actor.Require(Role.Planner);
        text = text.Replace("\0", "").Trim();
        if (text.Length is 0 or > LongestText)
        {
            throw RefusalException.Invalid(text.Length == 0 ? "Write something first." : $"A comment can be at most {Format.Number(LongestText)} characters long.");
        }
        await database.WriteAsync(async db =>
        {
            db.Add(await AuditAsync(db, actor, "Commented on", subject));
            db.Add(new Comment { ScenarioId = subject.ScenarioId, RunId = subject.RunId, AuthorId = actor.Id, Author = actor.Name, At = DateTime.UtcNow, Text = text });
        });
        bus.Publish(CommentSubject.Topic, subject);
    }

    public async Task RemoveAsync(Actor actor, int id)
    {
        actor.Require(Role.Planner);
        bus.Publish(CommentSubject.Topic, await database.WriteAsync(async db =>
        {
            var comment = await db.Set<Comment>().FindAsync(id) ?? throw RefusalException.NotFound("That comment has already been removed.");
            if (!MayRemove(actor, comment))
            {
                throw RefusalException.Forbidden("Only its author or an administrator can remove a comment.");
            }
            var subject = new CommentSubject(comment.ScenarioId, comment.RunId);
            db.Remove(comment);
            db.Add(await AuditAsync(db, actor, "Removed a comment on", subject));
            return subject;
        }));
    }

    private static async Task<AuditEntry> AuditAsync(WitpDbContext db, Actor actor, string action, CommentSubject subject)
    {
        var scenario = await db.Set<ScenarioRecord>().FindAsync(subject.ScenarioId) ?? throw RefusalException.NotFound("This scenario no longer exists.");
        if (subject.RunId is not { } runId)
        {
            return AuditEntry.Of(actor, $"{action} scenario", scenario.Name, ScenarioLinks.Overview(scenario.Id));
        }
        return await db.Set<RunRecord>().AnyAsync(run => run.Id == runId && run.ScenarioId == scenario.Id)
            ? AuditEntry.Of(actor, $"{action} plan", $"{scenario.Name}, run {runId}", $"runs/{runId}")
            : throw RefusalException.NotFound("This run no longer exists.");
    }
}
