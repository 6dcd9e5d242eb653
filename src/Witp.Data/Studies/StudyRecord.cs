using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using Witp.Data.Storage;
using Witp.Solver;

namespace Witp.Data.Studies;

public enum StudyKind
{
    /// <summary>Every combination of some values of some settings.</summary>
    Sensitivity,

    /// <summary>Named options, each with its own rates, aisles and cost.</summary>
    Technology,

    /// <summary>A series of caps on the workload.</summary>
    LevelWorkload,
}

/// <summary>A set of what-ifs on one revision. Each is solved by a run that has this study's id.</summary>
public sealed class StudyRecord
{
    public int Id { get; init; }
    public int ScenarioId { get; init; }
    public ScenarioRecord Scenario { get; init; } = null!;
    public int Revision { get; init; }
    public required string Name { get; init; }
    public StudyKind Kind { get; init; }

    /// <summary>Its points, as JSON.</summary>
    public required string Points { get; init; }
    public SolveMethod Method { get; init; }

    /// <summary>For each point.</summary>
    public double TimeLimitSeconds { get; init; }
    public required string CreatedBy { get; init; }
    public DateTime CreatedAt { get; init; }
}

internal sealed class StudyRecordConfiguration : IEntityTypeConfiguration<StudyRecord>
{
    public void Configure(EntityTypeBuilder<StudyRecord> builder) => builder.ToTable("Studies");
}
