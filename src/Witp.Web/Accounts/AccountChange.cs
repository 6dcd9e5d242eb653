using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Identity.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore;
using Witp.Data;
using Witp.Data.Accounts;
using Witp.Data.Storage;

namespace Witp.Web.Accounts;

/// <summary>One change to accounts: Identity's saves, links, tokens and the audit entry stand or fall together.</summary>
internal sealed class AccountChange(WitpDbContext db, UserManager<Person> users)
{
    public WitpDbContext Db => db;

    public UserManager<Person> Users => users;

    public static Task<T> RunAsync<T>(IServiceProvider services, Func<AccountChange, Task<T>> work) =>
        services.GetRequiredService<Database>().WriteAsync(async db =>
        {
            await using var scope = services.CreateAsyncScope();
            using var users = ActivatorUtilities.CreateInstance<UserManager<Person>>(scope.ServiceProvider, new UserOnlyStore<Person, WitpDbContext, Guid>(db));
            return await work(new AccountChange(db, users));
        });

    public static void Ensure(IdentityResult result)
    {
        if (!result.Succeeded)
        {
            throw RefusalException.Invalid(string.Join('\n', result.Errors.Select(error => error.Description).Distinct()));
        }
    }

    public static string CheckedName(string? name) => name?.Trim() is { Length: > 0 and <= Person.LongestName } trimmed
        ? trimmed
        : throw RefusalException.Invalid($"Enter a name of at most {Person.LongestName} characters.");

    public async Task<Person> FindAsync(Guid id) =>
        await db.Users.FindAsync(id) ?? throw RefusalException.NotFound("There is no such person.");

    public async Task<Person> CreateAsync(string? email, string? name, Role role)
    {
        email = email?.Trim() ?? "";
        if (email.Length > 256 || email.Any(char.IsWhiteSpace) || !new EmailAddressAttribute().IsValid(email))
        {
            throw RefusalException.Invalid("Enter an email address, such as name@example.com.");
        }

        if (await users.FindByNameAsync(email) is not null)
        {
            throw RefusalException.Conflict($"{email} already has an account.");
        }

        var person = new Person { UserName = email, Email = email, Name = CheckedName(name), Role = role };
        Ensure(await users.CreateAsync(person));
        return person;
    }

    /// <summary>Voids the person's cookies, open pages and unused links.</summary>
    public async Task EndSessionsAsync(Person person)
    {
        await db.Set<PasswordLink>().Where(link => link.PersonId == person.Id).ExecuteDeleteAsync();
        Ensure(await users.UpdateSecurityStampAsync(person));
    }

    public Task RevokeTokensAsync(Person person) => db.Set<ApiToken>().Where(token => token.PersonId == person.Id).ExecuteDeleteAsync();

    public void Audit(Actor actor, string action, Person person) =>
        db.Add(AuditEntry.Of(actor, action, $"{person.Name} ({person.Email})", "admin/people"));
}
