using Microsoft.AspNetCore.Identity;
using Witp.Data.Accounts;
using Witp.Web.Shell;

namespace Witp.Web.Accounts;

internal static class AccountWords
{
    public static string InWords(this Role role) => role.ToString().ToLowerInvariant();

    public static string Description(this Role role) => role switch
    {
        Role.Viewer => "Reads and downloads everything.",
        Role.Planner => "Edits scenarios, starts runs, comments and submits plans.",
        Role.Manager => "Does what a planner does, and approves plans.",
        _ => "Does what a manager does, manages people and reads the audit log.",
    };

    public static (string Text, Tone Tone) Status(this Person person) => person switch
    {
        { Disabled: true } => ("Disabled", Tone.Neutral),
        _ when person.IsLockedOut() => ("Locked out", Tone.Bad),
        { PasswordHash: null, LastSignInAt: null } => ("Invited", Tone.Active),
        { PasswordHash: null } => ("No password", Tone.Active),
        _ => ("Active", Tone.Good),
    };

    public static bool IsLockedOut(this Person person) => person.LockoutEnd > DateTimeOffset.UtcNow;
}

internal sealed class IdentityWords : IdentityErrorDescriber
{
    public override IdentityError PasswordTooShort(int length) =>
        Error(nameof(PasswordTooShort), $"Choose a password of at least {length} characters. A few unrelated words work well.");

    public override IdentityError PasswordRequiresUniqueChars(int uniqueChars) =>
        Error(nameof(PasswordRequiresUniqueChars), $"Use at least {uniqueChars} different characters in the password.");

    public override IdentityError PasswordMismatch() => Error(nameof(PasswordMismatch), "The current password is not right.");

    public override IdentityError ConcurrencyFailure() => Error(nameof(ConcurrencyFailure), "Someone else has just changed this account. Please try again.");

    private static IdentityError Error(string code, string description) => new() { Code = code, Description = description };
}
