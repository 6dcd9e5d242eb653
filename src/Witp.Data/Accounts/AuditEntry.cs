using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Witp.Data.Accounts;

/// <summary>One line of the audit log. It holds names, not references, so that it outlives what it describes.</summary>
public sealed class AuditEntry
{
    public long Id { get; init; }

    public DateTime At { get; init; }

    public Guid ActorId { get; init; }

    public required string ActorName { get; init; }

    /// <summary>What was done, in the past tense: "Approved plan".</summary>
    public required string Action { get; init; }

    /// <summary>What it was done to, as people know it.</summary>
    public required string Subject { get; init; }

    /// <summary>The subject's page, relative to the app's base address.</summary>
    public string? Link { get; init; }

    public static AuditEntry Of(Actor actor, string action, string subject, string? link = null) =>
        new() { At = DateTime.UtcNow, ActorId = actor.Id, ActorName = actor.Name, Action = action, Subject = subject, Link = link };
}

internal sealed class AuditEntryConfiguration : IEntityTypeConfiguration<AuditEntry>
{
    public void Configure(EntityTypeBuilder<AuditEntry> builder) => builder.ToTable("AuditEntries");
}
