using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Witp.Data.Accounts;

/// <summary>A one-time link with which someone chooses a password. Only the hash of its secret is kept.</summary>
public sealed class PasswordLink
{
    public required string Hash { get; init; }

    /// <summary>Whose password it sets; null for the link that creates the first administrator.</summary>
    public Guid? PersonId { get; init; }

    public Person? Person { get; init; }

    public DateTime ExpiresAt { get; init; }
}

internal sealed class PasswordLinkConfiguration : IEntityTypeConfiguration<PasswordLink>
{
    public void Configure(EntityTypeBuilder<PasswordLink> builder)
    {
        builder.ToTable("PasswordLinks").HasKey(link => link.Hash);
        builder.HasOne(link => link.Person).WithMany().OnDelete(DeleteBehavior.Cascade);
    }
}
