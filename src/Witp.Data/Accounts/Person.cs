using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Witp.Data.Accounts;

/// <summary>Someone with an account. The user name is the email address, to which nothing is ever sent.</summary>
public sealed class Person : IdentityUser<Guid>
{
    public const int LongestName = 80;

    public string Name { get; set; } = "";

    public Role Role { get; set; }

    public bool Disabled { get; set; }

    public DateTime? LastSignInAt { get; set; }

    /// <summary>The hash of the secret in the one-time link with which this person may set a password.</summary>
    public string? LinkHash { get; set; }

    public DateTime? LinkExpiresAt { get; set; }

    public Actor ToActor() => new(Id, Name, Role);
}

internal sealed class PersonConfiguration : IEntityTypeConfiguration<Person>
{
    public void Configure(EntityTypeBuilder<Person> builder) => builder.HasIndex(person => person.LinkHash);
}
