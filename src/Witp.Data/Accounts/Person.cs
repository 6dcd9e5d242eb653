using Microsoft.AspNetCore.Identity;

namespace Witp.Data.Accounts;

/// <summary>Someone with an account. The user name is the email address, to which nothing is ever sent.</summary>
public sealed class Person : IdentityUser<Guid>
{
    public const int LongestName = 80;

    public string Name { get; set; } = "";

    public Role Role { get; set; }

    public bool Disabled { get; set; }

    public DateTime? LastSignInAt { get; set; }

    public Actor ToActor() => new(Id, Name, Role);
}
