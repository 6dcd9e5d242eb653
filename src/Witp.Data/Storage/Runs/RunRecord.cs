using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using Witp.Solver;

namespace Witp.Data.Storage;

public enum RunStatus
{
    Queued,
    Running,
    Finished,

    /// <summary>Someone stopped it, or it reached its hard deadline.</summary>
    Stopped,

    /// <summary>The server or the solver's process ended under it.</summary>
    Interrupted,

    /// <summary>It is proven that no plan exists.</summary>
    Infeasible,

    /// <summary>The time ran out before a plan was found; one may still exist.</summary>
    NoPlanFound,
    Failed,
}

/// <summary>One solve of one revision. However it ends, it keeps the best plans that it had saved.</summary>
public sealed class RunRecord
{
    public int Id { get; init; }
    public int ScenarioId { get; init; }
    public ScenarioRecord Scenario { get; init; } = null!;
    public int Revision { get; init; }
    public RunKind Kind { get; init; }
    public SolveMethod Method { get; init; }
    public double TimeLimitSeconds { get; init; }

    /// <summary>The proven gap at which it may end early.</summary>
    public double Gap { get; init; }
    public int Seed { get; init; }
    public long? Iterations { get; init; }
    public string? Label { get; init; }
    public int? StudyId { get; init; }

    /// <inheritdoc cref="RunRequest.Variation"/>
    public string? Variation { get; init; }
    public Guid RequestedById { get; init; }
    public string RequestedBy { get; init; } = "";
    public RunStatus Status { get; set; }

    /// <summary>Why it ended as it did, for a planner; null for a plain finish.</summary>
    public string? Message { get; set; }

    /// <summary>The solver's account of why no plan exists, as JSON.</summary>
    public string? Explanation { get; set; }
    public bool StopRequested { get; set; }

    /// <summary>How often it has been started. Only the latest attempt may write, and only while it runs.</summary>
    public int Attempt { get; set; }

    /// <summary>The machine and process of the latest attempt.</summary>
    public string? Worker { get; set; }
    public DateTime QueuedAt { get; set; }

    /// <summary>The start of the latest attempt.</summary>
    public DateTime? StartedAt { get; set; }
    public DateTime? FinishedAt { get; set; }

    /// <summary>When its plan was approved; from then on nothing changes or deletes it.</summary>
    public DateTime? LockedAt { get; set; }

    /// <summary>The solving time of all attempts together, up to the latest report.</summary>
    public double Seconds { get; set; }

    /// <summary>The cost of the latest plan reported, which while it runs may be newer than the saved one.</summary>
    public double? Cost { get; set; }
    public double LowerBound { get; set; }
    public List<PlanRecord> Plans { get; init; } = [];

    public bool IsActive => Status is RunStatus.Queued or RunStatus.Running;

    /// <summary>Whether the scenario has been saved again since.</summary>
    public bool InputsChanged => Scenario.HeadRevision != Revision;

    /// <summary>In a cluster, the job that is carrying it out.</summary>
    internal string? Ticket { get; set; }

    /// <summary>How often it has been taken over from a lost worker since it was queued.</summary>
    internal int TakeOvers { get; set; }

    /// <summary>When its worker last gave a sign of life.</summary>
    internal DateTime? SeenAt { get; set; }

    public PlanRecord? PlanOf(Approach approach) => Plans.Find(plan => plan.Approach == approach);

    internal void End(RunStatus status, string? message)
    {
        (Status, Message, FinishedAt, StopRequested) = (status, message, DateTime.UtcNow, false);
        Cost = (PlanOf(Approach.Witp) ?? PlanOf(Approach.Sequential))?.TotalCost;

        // The bound may have risen since a plan was saved.
        Plans.ForEach(plan => plan.LowerBound = Math.Min(plan.TotalCost, Math.Max(plan.LowerBound, LowerBound)));
    }
}

/// <summary>A run starts from the plan of another, its source.</summary>
internal sealed record WarmStart(int RunId, int SourceId);

internal sealed class RunRecordConfiguration : IEntityTypeConfiguration<RunRecord>, IEntityTypeConfiguration<WarmStart>
{
    public void Configure(EntityTypeBuilder<RunRecord> builder)
    {
        builder.ToTable("Runs");
        builder.Property(run => run.Ticket);
        builder.Property(run => run.TakeOvers);
        builder.Property(run => run.SeenAt);
        builder.HasOne<Revision>().WithMany().HasForeignKey(run => new { run.ScenarioId, run.Revision });
        builder.HasMany(run => run.Plans).WithOne().HasForeignKey(plan => plan.RunId);
        builder.HasIndex(run => run.Status);
        builder.HasIndex(run => run.StudyId);
        builder.HasIndex(run => new { run.RequestedById, run.StartedAt });
    }

    public void Configure(EntityTypeBuilder<WarmStart> builder)
    {
        builder.ToTable("WarmStarts").HasKey(start => new { start.RunId, start.SourceId });
        builder.HasOne<RunRecord>().WithMany().HasForeignKey(start => start.RunId);
        builder.HasOne<RunRecord>().WithMany().HasForeignKey(start => start.SourceId);
    }
}
