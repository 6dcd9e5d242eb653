using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using Witp.Solver;

namespace Witp.Data.Storage;

/// <summary>A point of a run's curve. <paramref name="Cost"/> is null until the approach has a plan.</summary>
public sealed record ProgressPoint(Approach Approach, double Seconds, double? Cost, double LowerBound);

/// <summary>Some points of the curve, in order, and what the live page shows of each approach's best plan as of the last.</summary>
public sealed record RunProgress(IReadOnlyList<ProgressPoint> Points, IReadOnlyDictionary<Approach, byte[]> Summaries);

internal sealed record StoredPoint(int RunId, int Position, Approach Approach, double Seconds, double? Cost, double LowerBound);

internal sealed record StoredSummary(int RunId, Approach Approach, byte[] Data);

internal sealed class RunProgressConfiguration : IEntityTypeConfiguration<StoredPoint>, IEntityTypeConfiguration<StoredSummary>
{
    public void Configure(EntityTypeBuilder<StoredPoint> builder)
    {
        builder.ToTable("RunPoints").HasKey(point => new { point.RunId, point.Position });
        builder.HasOne<RunRecord>().WithMany().HasForeignKey(point => point.RunId);
    }

    public void Configure(EntityTypeBuilder<StoredSummary> builder)
    {
        builder.ToTable("RunSummaries").HasKey(summary => new { summary.RunId, summary.Approach });
        builder.HasOne<RunRecord>().WithMany().HasForeignKey(summary => summary.RunId);
    }
}
