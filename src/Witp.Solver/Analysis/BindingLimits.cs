using System.Collections.Immutable;

namespace Witp.Solver.Analysis;

/// <summary>The limits that a plan presses against, which is where more room could make it cheaper.</summary>
/// <param name="FullStores">The number of stores whose stock fills their space in some period.</param>
/// <param name="FullStoreExamples">The few of them that are full most often.</param>
/// <param name="Inbound">How full the vendors' trucks are.</param>
/// <param name="Outbound">How full the stores' trucks are.</param>
/// <param name="PutawayPeriods">Periods in which putaway has every temporary worker allowed, and next to no capacity left.</param>
/// <param name="PickingPeriods">The same for picking.</param>
/// <param name="AislePeriods">Periods in which picking is at the most that the aisles allow.</param>
/// <param name="WarehouseSpacePeriods">Periods that end with the warehouse full.</param>
/// <param name="WorkloadPeriods">Periods at the cap on workload.</param>
public sealed record BindingLimits(
    int FullStores,
    ImmutableArray<string> FullStoreExamples,
    TruckUse Inbound,
    TruckUse Outbound,
    ImmutableArray<int> PutawayPeriods,
    ImmutableArray<int> PickingPeriods,
    ImmutableArray<int> AislePeriods,
    ImmutableArray<int> WarehouseSpacePeriods,
    ImmutableArray<int> WorkloadPeriods)
{
    /// <summary>The share of a limit from which it counts as reached; whole units seldom meet one exactly.</summary>
    public const double Full = 0.98;

    private const int MostExamples = 5;

    public static BindingLimits Of(Scenario scenario, Evaluation evaluation)
    {
        ImmutableArray<int> Periods(Func<PeriodLoad, bool> binds) => [.. evaluation.Periods.Index().Where(period => binds(period.Item)).Select(period => period.Index)];

        var fullStores = scenario.Stores
            .Select((store, index) => (store, Periods: evaluation.StoreStock[index].Count(stock => Reaches(stock.Volume, store.Space))))
            .Where(entry => entry.Periods > 0)
            .OrderByDescending(entry => entry.Periods)
            .ToList();
        return new BindingLimits(
            fullStores.Count,
            [.. fullStores.Take(MostExamples).Select(entry => entry.store.Name ?? entry.store.Id)],
            TruckUse.Of(scenario.InboundLanes, evaluation.Inbound),
            TruckUse.Of(scenario.OutboundLanes, evaluation.Outbound),
            Periods(period => IsStretched(scenario.Putaway, period.Putaway)),
            Periods(period => IsStretched(scenario.Picking, period.Picking)),
            Periods(period => Reaches(period.Picking.Units, scenario.Picking.MostCapacity)),
            Periods(period => Reaches(period.WarehouseStock.Volume, scenario.Settings.WarehouseSpace)),
            Periods(period => Reaches(period.Hours, scenario.Settings.MaxWorkload)));
    }

    private static bool Reaches(double used, double? limit) => used > 0 && used >= Full * limit;

    private static bool IsStretched(CrewModel crew, ActivityLoad load) =>
        load.Temporary >= crew.MostTemporary(load.Permanent) && Reaches(load.Units, load.Capacity);
}

/// <summary>The trucks on one side of the warehouse, taking each load to fill one truck before the next.</summary>
/// <param name="Trucks">All trucks.</param>
/// <param name="FullTrucks">Those with no room left.</param>
/// <param name="MeanFill">The average share of a truck in use.</param>
public sealed record TruckUse(long Trucks, long FullTrucks, double MeanFill)
{
    internal static TruckUse Of(ImmutableArray<Lane> lanes, ImmutableArray<ImmutableArray<LaneLoad>> loads)
    {
        long trucks = 0, full = 0;
        double filled = 0;
        foreach (var (lane, laneLoads) in lanes.Zip(loads))
        {
            foreach (var load in laneLoads.Where(load => load.Trucks > 0))
            {
                var fill = lane.Fill(load.Weight, load.Volume);
                trucks += load.Trucks;
                full += load.Trucks - (fill - (load.Trucks - 1) >= BindingLimits.Full ? 0 : 1);
                filled += fill;
            }
        }
        return new TruckUse(trucks, full, trucks > 0 ? filled / trucks : 0);
    }
}
