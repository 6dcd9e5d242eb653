using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using Witp.Data.Storage;

namespace Witp.Data.Comments;

/// <summary>A remark on a scenario, or on the plan of one of its runs.</summary>
public sealed class Comment
{
    public int Id { get; init; }
    public int ScenarioId { get; init; }
    public int? RunId { get; init; }
    public Guid AuthorId { get; init; }
    public required string Author { get; init; }
    public DateTime At { get; init; }
    public required string Text { get; init; }
}

internal sealed class CommentConfiguration : IEntityTypeConfiguration<Comment>
{
    public void Configure(EntityTypeBuilder<Comment> builder)
    {
        builder.ToTable("Comments");
        builder.HasOne<ScenarioRecord>().WithMany().HasForeignKey(comment => comment.ScenarioId);
        builder.HasOne<RunRecord>().WithMany().HasForeignKey(comment => comment.RunId).OnDelete(DeleteBehavior.Cascade);
    }
}
