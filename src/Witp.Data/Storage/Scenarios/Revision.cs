using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Witp.Data.Storage;

/// <summary>A scenario's tables as someone saved them. It never changes, and need not be valid.</summary>
public sealed class Revision
{
    public int ScenarioId { get; init; }

    /// <summary>Counted from 1 within the scenario.</summary>
    public int Number { get; init; }
    public Guid AuthorId { get; init; }
    public required string Author { get; init; }
    public DateTime At { get; init; }
    public required string Note { get; init; }

    /// <summary>The hash of the chunk that lists its chunks, which is the same for revisions that were stored alike.</summary>
    public required string Content { get; init; }
}

internal sealed class RevisionConfiguration : IEntityTypeConfiguration<Revision>
{
    public void Configure(EntityTypeBuilder<Revision> builder)
    {
        builder.ToTable("Revisions");
        builder.HasKey(revision => new { revision.ScenarioId, revision.Number });
        builder.HasOne<ScenarioRecord>().WithMany().HasForeignKey(revision => revision.ScenarioId);
        builder.HasOne<StoredChunk>().WithMany().HasForeignKey(revision => revision.Content).OnDelete(DeleteBehavior.Restrict);
    }
}
