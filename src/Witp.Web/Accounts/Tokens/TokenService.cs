using Microsoft.EntityFrameworkCore;
using Witp.Data;
using Witp.Data.Accounts;
using Witp.Data.Storage;
using Witp.Web.Accounts.SignIn;

namespace Witp.Web.Accounts.Tokens;

/// <summary>A person's own API tokens. A token can do what its owner's role allows at the time.</summary>
internal sealed class TokenService(IDbContextFactory<WitpDbContext> database, SessionMonitor sessions)
{
    // Lets secret scanners, and people, tell what a leaked token is for.
    private const string Prefix = "witp_";

    public async Task<IReadOnlyList<ApiToken>> ListAsync(Actor actor)
    {
        await using var db = await database.CreateDbContextAsync();
        return await db.Set<ApiToken>().AsNoTracking().Where(token => token.PersonId == actor.Id).OrderBy(token => token.Id).ToListAsync();
    }

    /// <returns>The token, which cannot be read again.</returns>
    public async Task<string> CreateAsync(Actor actor, string? name, TimeSpan? lifetime)
    {
        name = AccountChange.CheckedName(name);
        var secret = Prefix + Secret.Create();
        var now = DateTime.UtcNow;
        await using var db = await database.CreateDbContextAsync();
        db.Add(new ApiToken { PersonId = actor.Id, Name = name, Hash = Secret.Hash(secret), CreatedAt = now, ExpiresAt = now + lifetime });
        db.Add(AuditEntry.Of(actor, "Created API token", name));
        await db.SaveChangesAsync();
        return secret;
    }

    public async Task RevokeAsync(Actor actor, int id)
    {
        await using var db = await database.CreateDbContextAsync();
        var token = await db.Set<ApiToken>().SingleOrDefaultAsync(token => token.Id == id && token.PersonId == actor.Id)
            ?? throw RefusalException.NotFound("You have no such token.");
        db.Remove(token);
        db.Add(AuditEntry.Of(actor, "Revoked API token", token.Name));
        await db.SaveChangesAsync();
        await sessions.EndVoidSessionsAsync();
    }

    /// <returns>The token with its owner, or null if it does not let anyone in.</returns>
    public async Task<ApiToken?> UseAsync(string secret)
    {
        var hash = Secret.Hash(secret);
        var now = DateTime.UtcNow;
        await using var db = await database.CreateDbContextAsync();
        var found = await db.Set<ApiToken>().AsNoTracking().Include(token => token.Person)
            .SingleOrDefaultAsync(token => token.Hash == hash && !token.Person.Disabled && (token.ExpiresAt == null || token.ExpiresAt > now));

        // A program that polls should not cost a write each time.
        if (found is not null && !(found.LastUsedAt > now.AddMinutes(-5)))
        {
            await db.Set<ApiToken>().Where(token => token.Id == found.Id).ExecuteUpdateAsync(set => set.SetProperty(token => token.LastUsedAt, now));
        }

        return found;
    }
}
