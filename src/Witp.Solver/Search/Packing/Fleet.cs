namespace Witp.Solver;

/// <summary>
/// A packing's trucks, kept in step with the capacities of their limits. Lanes count stores first, then vendors; a cell is
/// lane × periods + period.
/// </summary>
internal sealed class Fleet(Network network, Rules rules, Packing packing)
{
    private readonly int periods = network.Periods;

    public Lane[] Lanes { get; } = [.. network.Scenario.OutboundLanes, .. network.Scenario.InboundLanes];

    public double Cost => Enumerable.Range(0, packing.Trucks.Length).Sum(cell => packing.Trucks[cell] * Lanes[cell / periods].TruckCost(cell % periods));

    public void Set(int cell, int trucks)
    {
        var lane = Lanes[cell / periods];
        packing.Trucks[cell] = trucks;
        packing.Limits[cell + rules.VolumeOffset].Capacity = double.IsFinite(lane.TruckVolume) ? trucks * lane.TruckVolume : double.PositiveInfinity;
        packing.Limits[cell].Capacity = trucks * lane.TruckCapacity;
    }

    public double OpeningCost(int cell) => Lanes[cell / periods].IsOpen(cell % periods) ? Lanes[cell / periods].TruckCost(cell % periods) : double.PositiveInfinity;

    /// <summary>Makes sure that the cell has a truck.</summary>
    public void Open(int cell) => Set(cell, Math.Max(1, packing.Trucks[cell]));

    /// <summary>The fewest periods back to a truck of the lane, not before <paramref name="earliest"/>. Adds one if there is none.</summary>
    public int LagToTruck(int lane, int period, int earliest)
    {
        for (var lag = 0; lag <= network.LongestLag(period) - earliest; lag++)
        {
            if (packing.Trucks[lane * periods + network.Before(period, lag)] > 0)
            {
                return lag;
            }
        }
        var open = network.LagToOpen(Lanes[lane], period);
        Open(lane * periods + network.Before(period, open));
        return open;
    }

    /// <summary>Adds a truck to each lane's worst overload, if that is charged more than the truck costs.</summary>
    public void BuyWhereWorthwhile()
    {
        foreach (var (index, lane) in Lanes.Index())
        {
            var (worst, mostGain) = (-1, 0.0);
            for (var cell = index * periods; cell < (index + 1) * periods; cell++)
            {
                Limit weight = packing.Limits[cell], volume = packing.Limits[cell + rules.VolumeOffset];
                var gain = !weight.IsBroken && !volume.IsBroken ? 0
                    : weight.Relief(lane.TruckCapacity) + (rules.VolumeOffset > 0 ? volume.Relief(lane.TruckVolume) : 0) - lane.TruckCost(cell % periods);
                (worst, mostGain) = gain > mostGain ? (cell, gain) : (worst, mostGain);
            }
            if (worst >= 0)
            {
                Set(worst, Math.Max(packing.Trucks[worst] + 1, Needed(worst) - 1));
                packing.Limits[worst].Price = packing.Limits[worst + rules.VolumeOffset].Price = 0;
            }
        }
    }

    /// <summary>Gives every cell exactly the trucks that its load needs.</summary>
    public void Fit()
    {
        for (var cell = 0; cell < packing.Trucks.Length; cell++)
        {
            Set(cell, Needed(cell));
        }
    }

    private int Needed(int cell) => Lanes[cell / periods].Trucks(
        packing.Limits[cell].Load, rules.VolumeOffset > 0 ? packing.Limits[cell + rules.VolumeOffset].Load : 0);
}
