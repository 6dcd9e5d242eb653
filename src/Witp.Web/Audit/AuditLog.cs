using Microsoft.EntityFrameworkCore;
using Witp.Data.Accounts;
using Witp.Data.Storage;

namespace Witp.Web.Audit;

/// <summary>Who did what, and when. Entries are only ever added.</summary>
internal sealed class AuditLog(Database database)
{
    public Task RecordAsync(Actor actor, string action, string subject, string? link = null) => database.WriteAsync(db =>
    {
        db.Add(AuditEntry.Of(actor, action, subject, link));
        return Task.CompletedTask;
    });

    /// <summary>The newest entries whose person, action or subject contains <paramref name="search"/>.</summary>
    public async Task<(IReadOnlyList<AuditEntry> Entries, int Total)> ListAsync(Actor actor, string? search, int skip, int take)
    {
        actor.Require(Role.Administrator);
        await using var db = database.CreateDbContext();
        var entries = db.Set<AuditEntry>().AsNoTracking();
        if (!string.IsNullOrWhiteSpace(search))
        {
            var text = search.Trim();
#pragma warning disable CA1304, CA1311, CA1862 // The database does the comparing, and only this form translates to SQL.
            entries = entries.Where(entry => (entry.ActorName + " " + entry.Action + " " + entry.Subject).ToLower().Contains(text.ToLower()));
#pragma warning restore CA1304, CA1311, CA1862
        }

        return (await entries.OrderByDescending(entry => entry.Id).Skip(skip).Take(take).ToListAsync(), await entries.CountAsync());
    }
}
