using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Witp.Data.Accounts;

/// <summary>Lets a program act as its owner. Only the hash of the token is kept.</summary>
public sealed class ApiToken
{
    public int Id { get; init; }

    public Guid PersonId { get; init; }

    public Person Person { get; init; } = null!;

    public required string Name { get; init; }

    public required string Hash { get; init; }

    public DateTime CreatedAt { get; init; }

    public DateTime? ExpiresAt { get; init; }

    public DateTime? LastUsedAt { get; init; }
}

internal sealed class ApiTokenConfiguration : IEntityTypeConfiguration<ApiToken>
{
    public void Configure(EntityTypeBuilder<ApiToken> builder) => builder.ToTable("ApiTokens").HasIndex(token => token.Hash).IsUnique();
}
