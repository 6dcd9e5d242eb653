using Microsoft.EntityFrameworkCore;
using Witp.Data;
using Witp.Data.Accounts;
using Witp.Data.Storage;

namespace Witp.Web.Accounts;

/// <summary>Passwords are only ever chosen by their owners, through one-time links; so no default password exists.</summary>
internal sealed class PasswordService(IServiceProvider services, IDbContextFactory<WitpDbContext> database)
{
    public const int ShortestPassword = 12;
    public const int LinkDays = 7;

    /// <summary>The address, relative to the app's, at which a link's secret is used.</summary>
    public static string PathOf(string secret) => $"account/welcome?code={secret}";

    /// <returns>The link's secret.</returns>
    public static string AddLink(WitpDbContext db, Person? person)
    {
        var secret = Secret.Create();
        db.Add(new PasswordLink { Hash = Secret.Hash(secret), PersonId = person?.Id, ExpiresAt = DateTime.UtcNow.AddDays(LinkDays) });
        return secret;
    }

    public async Task<bool> HasAdministratorAsync()
    {
        await using var db = await database.CreateDbContextAsync();
        return await Administrators(db).AnyAsync();
    }

    /// <returns>The secret of a link that creates the first administrator, or null if there is one.</returns>
    public Task<string?> CreateSetupLinkAsync() => AccountChange.RunAsync(services, async change =>
        await Administrators(change.Db).AnyAsync() ? null : AddLink(change.Db, person: null));

    /// <returns>The link with its person, or null if it is unknown, used or expired.</returns>
    public async Task<PasswordLink?> FindLinkAsync(string? secret)
    {
        await using var db = await database.CreateDbContextAsync();
        return await FindLinkAsync(db, secret);
    }

    /// <summary>Sets a password and uses the link up. <paramref name="email"/> matters only to the first administrator.</summary>
    public Task<Person> UseLinkAsync(string? secret, string? name, string? email, string password) => AccountChange.RunAsync(services, async change =>
    {
        var link = await FindLinkAsync(change.Db, secret) ?? throw RefusalException.Invalid("This link has been used or has expired.");
        await change.Db.Set<PasswordLink>().Where(other => other.PersonId == link.PersonId).ExecuteDeleteAsync();

        var person = link.PersonId is { } id ? await change.FindAsync(id) : await change.CreateAsync(email, name, Role.Administrator);
        person.Name = AccountChange.CheckedName(name);
        AccountChange.Ensure(await change.Users.AddPasswordAsync(person, password));
        change.Audit(person.ToActor(), link.PersonId is null ? "Created the first administrator" : "Chose a password", person);
        return person;
    });

    /// <summary>Changes one's own password, which signs out every other browser.</summary>
    public Task<Person> ChangeAsync(Actor actor, string current, string password) => AccountChange.RunAsync(services, async change =>
    {
        var person = await change.FindAsync(actor.Id);
        AccountChange.Ensure(await change.Users.ChangePasswordAsync(person, current, password));
        change.Audit(actor, "Changed their password", person);
        return person;
    });

    private static IQueryable<Person> Administrators(WitpDbContext db) => db.Users.Where(person => person.Role == Role.Administrator);

    private static async Task<PasswordLink?> FindLinkAsync(WitpDbContext db, string? secret)
    {
        var hash = Secret.Hash(secret ?? "");
        var now = DateTime.UtcNow;
        var link = await db.Set<PasswordLink>().AsNoTracking().Include(link => link.Person)
            .SingleOrDefaultAsync(link => link.Hash == hash && link.ExpiresAt > now);
        return link is { Person: null } && await Administrators(db).AnyAsync() ? null : link;
    }
}
