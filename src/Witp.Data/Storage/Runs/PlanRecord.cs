using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using Witp.Solver;

namespace Witp.Data.Storage;

/// <summary>The headline of a run's best plan for one approach. Its shipments and views are stored as parts.</summary>
public sealed record PlanRecord
{
    public int RunId { get; init; }
    public Approach Approach { get; init; }
    public double TotalCost { get; init; }

    /// <summary>No plan of either approach costs less; 0 for an imported plan.</summary>
    public double LowerBound { get; set; }

    /// <summary>The rules that it breaks, which only an imported plan does.</summary>
    public int ViolationCount { get; init; }
    public double Seconds { get; set; }

    /// <inheritdoc cref="SolveResult.ShippingGap"/>
    public double? ShippingGap { get; set; }

    /// <inheritdoc cref="SolveResult.PickingWasLimited"/>
    public bool PickingWasLimited { get; set; }

    public double Gap => TotalCost > 0 ? Math.Max(0, (TotalCost - LowerBound) / TotalCost) : 0;

    public SolveStatus Status => Gap <= 1e-6 ? SolveStatus.Optimal : SolveStatus.Feasible;

    /// <summary>Takes over what the solver knows of this plan only at its end.</summary>
    internal void Conclude(PlanRecord final) => (Seconds, ShippingGap, PickingWasLimited) = (final.Seconds, final.ShippingGap, final.PickingWasLimited);
}

/// <summary>A plan's shipments and crews, or one of the views that pages show of it, compressed.</summary>
internal sealed record PlanPart(int RunId, Approach Approach, string Name, byte[] Data);

internal sealed class PlanConfiguration : IEntityTypeConfiguration<PlanRecord>, IEntityTypeConfiguration<PlanPart>
{
    public void Configure(EntityTypeBuilder<PlanRecord> builder) => builder.ToTable("Plans").HasKey(plan => new { plan.RunId, plan.Approach });

    public void Configure(EntityTypeBuilder<PlanPart> builder)
    {
        builder.ToTable("PlanParts").HasKey(part => new { part.RunId, part.Approach, part.Name });
        builder.HasOne<PlanRecord>().WithMany().HasForeignKey(part => new { part.RunId, part.Approach });
    }
}
