using Microsoft.EntityFrameworkCore;
using Witp.Data;
using Witp.Data.Accounts;
using Witp.Data.Storage;
using Witp.Web.Accounts.SignIn;

namespace Witp.Web.Accounts;

/// <summary>What administrators do to accounts, from the People page or with <c>witp user</c>.</summary>
internal sealed class PeopleService(IServiceProvider services, IDbContextFactory<WitpDbContext> database, SessionMonitor sessions)
{
    public async Task<IReadOnlyList<Person>> ListAsync(Actor actor)
    {
        actor.Require(Role.Administrator);
        await using var db = await database.CreateDbContextAsync();
        return await db.Users.AsNoTracking().OrderBy(person => person.Disabled).ThenBy(person => person.Name).ToListAsync();
    }

    public async Task<Person> OwnAccountAsync(Actor actor)
    {
        await using var db = await database.CreateDbContextAsync();
        return await db.Users.AsNoTracking().SingleAsync(person => person.Id == actor.Id);
    }

    /// <returns>The secret of the link with which the new person chooses a password.</returns>
    public Task<string> InviteAsync(Actor actor, string? email, string? name, Role role)
    {
        actor.Require(Role.Administrator);
        return AccountChange.RunAsync(services, async change =>
        {
            var person = await change.CreateAsync(email, name, role);
            change.Audit(actor, $"Invited as {role.InWords()}", person);
            return PasswordService.AddLink(change.Db, person);
        });
    }

    /// <summary>Removes the password, the tokens and any lock-out: the account may have been in the wrong hands.</summary>
    /// <returns>The secret of the link with which the person chooses a new password.</returns>
    public async Task<string> ResetAsync(Actor actor, Guid id)
    {
        var secret = "";
        await ChangeAsync(actor, id, "Reset the password", async (change, person) =>
        {
            if (person.Disabled)
            {
                throw RefusalException.Conflict($"{person.Name} is disabled. Enable the account first.");
            }

            (person.PasswordHash, person.LockoutEnd, person.AccessFailedCount) = (null, null, 0);
            await change.RevokeTokensAsync(person);
            await change.EndSessionsAsync(person);
            secret = PasswordService.AddLink(change.Db, person);
        });
        return secret;
    }

    /// <summary>Signs the person out, so that no open page keeps the old role. Their tokens take the new one.</summary>
    public Task SetRoleAsync(Actor actor, Guid id, Role role) => ChangeAsync(actor, id, $"Changed the role to {role.InWords()}", async (change, person) =>
    {
        if (role != Role.Administrator)
        {
            await EnsureAnotherAdministratorAsync(change, person);
        }

        person.Role = role;
        AccountChange.Ensure(await change.Users.UpdateSecurityStampAsync(person));
    });

    public Task DisableAsync(Actor actor, Guid id) => ChangeAsync(actor, id, "Disabled", async (change, person) =>
    {
        await EnsureAnotherAdministratorAsync(change, person);
        person.Disabled = true;
        await change.RevokeTokensAsync(person);
        await change.EndSessionsAsync(person);
    });

    /// <summary>Lets a disabled or locked-out person sign in again with the password that they have.</summary>
    public Task EnableAsync(Actor actor, Guid id) => ChangeAsync(actor, id, "Enabled", async (change, person) =>
    {
        (person.Disabled, person.LockoutEnd, person.AccessFailedCount) = (false, null, 0);
        AccountChange.Ensure(await change.Users.UpdateAsync(person));
    });

    private static async Task EnsureAnotherAdministratorAsync(AccountChange change, Person person)
    {
        if (person.Role == Role.Administrator
            && !await change.Db.Users.AnyAsync(other => other.Id != person.Id && other.Role == Role.Administrator && !other.Disabled))
        {
            throw RefusalException.Conflict($"{person.Name} is the only administrator. Make someone else one first.");
        }
    }

    private async Task ChangeAsync(Actor actor, Guid id, string action, Func<AccountChange, Person, Task> work)
    {
        actor.Require(Role.Administrator);
        if (actor.Id == id)
        {
            throw RefusalException.Conflict("Ask another administrator to change your own account.");
        }

        await AccountChange.RunAsync(services, async change =>
        {
            var person = await change.FindAsync(id);
            await work(change, person);
            change.Audit(actor, action, person);
            return person;
        });
        await sessions.EndVoidSessionsAsync();
    }
}
