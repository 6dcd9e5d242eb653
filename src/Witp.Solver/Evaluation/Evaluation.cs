using System.Collections.Immutable;

namespace Witp.Solver;

/// <summary>What a plan costs, how it loads the warehouse and the lanes, and which rules it breaks.</summary>
/// <param name="Costs">The eight parts of the cost.</param>
/// <param name="Periods">The warehouse's work and the stock in each period.</param>
/// <param name="Inbound">The loads of each vendor's lane, by period.</param>
/// <param name="Outbound">The loads of each store's lane, by period.</param>
/// <param name="StoreStock">The closing stock of each store, by period.</param>
/// <param name="Violations">The first thousand broken rules.</param>
/// <param name="ViolationCount">The number of all broken rules.</param>
public sealed record Evaluation(
    Costs Costs,
    ImmutableArray<PeriodLoad> Periods,
    ImmutableArray<ImmutableArray<LaneLoad>> Inbound,
    ImmutableArray<ImmutableArray<LaneLoad>> Outbound,
    ImmutableArray<ImmutableArray<StockLevel>> StoreStock,
    ImmutableArray<Violation> Violations,
    int ViolationCount)
{
    public bool IsFeasible => ViolationCount == 0;

    public WorkloadRange Workload => WorkloadRange.Of([.. Periods.Select(period => period.Hours)]);
}

public sealed record Costs(
    double InboundTrucks,
    double OutboundTrucks,
    double InboundWeight,
    double OutboundWeight,
    double WarehouseHolding,
    double StoreHolding,
    double PermanentLabor,
    double TemporaryLabor)
{
    public double Transport => InboundTrucks + OutboundTrucks + InboundWeight + OutboundWeight;
    public double Holding => WarehouseHolding + StoreHolding;
    public double Labor => PermanentLabor + TemporaryLabor;
    public double Total => Transport + Holding + Labor;
}

/// <summary>One period at the warehouse, with the stock at its end there and in all stores together.</summary>
public sealed record PeriodLoad(ActivityLoad Putaway, ActivityLoad Picking, StockLevel WarehouseStock, StockLevel StoreStock)
{
    /// <summary>The workload.</summary>
    public double Hours => Putaway.Hours + Picking.Hours;
}

/// <summary>Putaway or picking in one period. <paramref name="Capacity"/> is in units, after blocking.</summary>
public sealed record ActivityLoad(long Units, double Hours, int Permanent, int Temporary, double Capacity, int Trucks)
{
    /// <summary>The share of the crew's capacity in use.</summary>
    public double Utilization => Capacity > 0 ? Units / Capacity : 0;
}

public readonly record struct LaneLoad(long Units, double Weight, double Volume, int Trucks);

public readonly record struct StockLevel(long Units, double Volume);

/// <summary>How much the workload swings. The lowest and highest are shares of the mean: 1 is the mean itself.</summary>
public sealed record WorkloadRange(double MeanHours, double Lowest, double Highest, double CoefficientOfVariation)
{
    public static WorkloadRange Of(IReadOnlyCollection<double> hours)
    {
        var mean = hours.Count == 0 ? 0 : hours.Average();
        return mean > 0
            ? new(mean, hours.Min() / mean, hours.Max() / mean, Math.Sqrt(hours.Average(h => (h - mean) * (h - mean))) / mean)
            : new(0, 1, 1, 0);
    }
}

public enum Rule
{
    Horizon,
    Closed,
    Source,
    CasePack,
    Cycle,
    Stock,
    Space,
    TemporaryWorkers,
    Aisles,
    CrewCapacity,
    MaxWorkload,
}

public sealed record Violation(Rule Rule, string Message);
