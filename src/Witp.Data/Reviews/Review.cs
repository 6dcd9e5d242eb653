using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using Witp.Data.Storage;

namespace Witp.Data.Reviews;

public enum ReviewState
{
    Submitted,
    ChangesRequested,
    Approved,
    Withdrawn,
}

/// <summary>The way of a run's plan from a planner to a manager's decision.</summary>
public sealed class Review
{
    public int RunId { get; init; }

    public RunRecord Run { get; init; } = null!;

    public ReviewState State { get; set; }

    public DateTime ChangedAt { get; set; }

    /// <summary>When the run had ended as it was submitted. A resumed run ends again, with a plan that no one has submitted.</summary>
    public DateTime? RunFinishedAt { get; set; }

    /// <summary>Oldest first.</summary>
    public List<ReviewStep> Steps { get; init; } = [];

    public ReviewStep Submission => Steps.Last(step => step.State == ReviewState.Submitted);

    public bool PlanChanged => Run.FinishedAt != RunFinishedAt;
}

public sealed class ReviewStep
{
    public const int LongestNote = 2000;

    public int Id { get; init; }

    public int RunId { get; init; }

    public ReviewState State { get; init; }

    public Guid ById { get; init; }

    public required string By { get; init; }

    public DateTime At { get; init; }

    public string? Note { get; init; }
}

internal sealed class ReviewConfiguration : IEntityTypeConfiguration<Review>, IEntityTypeConfiguration<ReviewStep>
{
    public void Configure(EntityTypeBuilder<Review> builder)
    {
        builder.ToTable("Reviews").HasKey(review => review.RunId);
        builder.Ignore(review => review.Submission);
        builder.HasOne(review => review.Run).WithOne().HasForeignKey<Review>(review => review.RunId);
        builder.HasMany(review => review.Steps).WithOne().HasForeignKey(step => step.RunId);
        builder.HasIndex(review => review.State);
    }

    public void Configure(EntityTypeBuilder<ReviewStep> builder) => builder.ToTable("ReviewSteps");
}
