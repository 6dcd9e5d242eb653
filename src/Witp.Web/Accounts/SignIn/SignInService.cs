using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;
using Witp.Data;
using Witp.Data.Accounts;
using Witp.Data.Storage;

namespace Witp.Web.Accounts.SignIn;

/// <summary>Gives a browser its cookie. Works within a request, never from a live page.</summary>
internal sealed class SignInService(SignInManager<Person> signIn, WitpDbContext db)
{
    public const int AllowedFailures = 5;
    public const int LockOutMinutes = 15;

    // Guesses sent side by side would all be tried before the first failure was counted.
    private static readonly SemaphoreSlim OneAtATime = new(1);

    /// <summary>Where to go after signing in: the wanted page if it is one of ours, else the home page.</summary>
    public static string LocalAddress(HttpRequest request, string? wanted) =>
        wanted is ['/'] or ['/', not ('/' or '\\'), ..] && wanted.All(character => character is > ' ' and <= '~') ? wanted : $"{request.PathBase}/";

    public async Task WithPasswordAsync(string email, string password, bool remember)
    {
        await OneAtATime.WaitAsync();
        try
        {
            await CheckAndAdmitAsync(email, password, remember);
        }
        finally
        {
            OneAtATime.Release();
        }
    }

    private async Task CheckAndAdmitAsync(string email, string password, bool remember)
    {
        var wrong = RefusalException.Invalid("The email address or the password is not right.");
        if (await signIn.UserManager.FindByNameAsync(email.Trim()) is not { } person)
        {
            // Takes as long as a wrong password, so that the time does not tell who has an account.
            signIn.UserManager.PasswordHasher.HashPassword(new Person(), password);
            throw wrong;
        }

        var wasLockedOut = person.IsLockedOut();
        var result = await signIn.CheckPasswordSignInAsync(person, password, lockoutOnFailure: true);
        if (result.IsLockedOut)
        {
            if (!wasLockedOut)
            {
                await AuditAsync(person, "Locked out after failed sign-ins");
            }

            throw RefusalException.Forbidden($"Too many failed attempts. Try again in {LockOutMinutes} minutes, or ask an administrator to unlock your account.");
        }

        await AdmitAsync(result.Succeeded ? person : throw wrong, remember);
    }

    /// <summary>Signs in someone who has proven who they are.</summary>
    public async Task AdmitAsync(Person person, bool remember = false)
    {
        if (person.Disabled)
        {
            throw RefusalException.Forbidden("This account is disabled. An administrator can enable it.");
        }

        await db.Users.Where(other => other.Id == person.Id).ExecuteUpdateAsync(set => set.SetProperty(other => other.LastSignInAt, DateTime.UtcNow));
        await AuditAsync(person, "Signed in");
        await signIn.SignInAsync(person, remember);
    }

    private async Task AuditAsync(Person person, string action)
    {
        db.Add(AuditEntry.Of(person.ToActor(), action, person.Email!));
        await db.SaveChangesAsync();
    }
}
