using System.Runtime.CompilerServices;

namespace Witp.Solver;

/// <summary>
/// The rules that packing keeps, each as a run of limits: how many there are, their capacities and scale, and what a case
/// uses of them on its way in and out. A new rule of this kind needs a change to this file only.
/// </summary>
internal sealed class Rules
{
    private const int Absent = -1;

    private readonly Network network;
    private readonly int periods;
    private readonly List<(double Capacity, LimitScale Scale)> limits = [];
    private readonly int storeSpace, warehouseSpace, workload;
    private readonly double putawayHours, pickHours;
    private readonly bool[] hasSpace;

    public Rules(Problem problem)
    {
        (network, periods) = (problem.Network, problem.Network.Periods);
        var (scenario, totals) = (network.Scenario, problem.Totals);
        var all = totals.Stores.Aggregate(default(Bulk), (sum, store) => new(sum.Units + store.Units, 0, sum.Weight + store.Weight, sum.Volume + store.Volume, 0, sum.Cases + store.Cases));
        var truckPerUnit = scenario.OutboundLanes.Sum(lane => lane.TruckCost(0)) / problem.PeriodUnits;
        var floor = 1e-9 + 0.05 * new[] { totals.StoreUnitHolding, totals.WarehouseUnitHolding, problem.PickingPrice, 0.01 * truckPerUnit }.Max();
        double outward = Math.Max(floor, totals.StoreUnitHolding), inward = Math.Max(floor, totals.WarehouseUnitHolding);
        LimitScale Scale(double unitPrice, Bulk goods, Func<Bulk, double> amount) => LimitScale.Of(unitPrice, goods.Units > 0 ? goods : all, amount, periods);

        Freight = [.. scenario.Vendors.Select(vendor => vendor.CostPerWeight)];

        // Trucks and crews get their capacities from the schedule being packed.
        StoreWeight = Add(network.Stores * periods, cell => (0, Scale(outward, totals.Stores[cell / periods], goods => goods.Weight)));
        VendorWeight = Add(network.Vendors * periods, cell => (0, Scale(inward, totals.Vendors[cell / periods], goods => goods.Weight)));
        var byVolume = scenario.OutboundLanes.Concat(scenario.InboundLanes).Any(lane => double.IsFinite(lane.TruckVolume));
        VolumeOffset = byVolume ? limits.Count : 0;
        Add(byVolume ? network.Stores * periods : 0, cell => (0, Scale(outward, totals.Stores[cell / periods], goods => goods.Volume)));
        Add(byVolume ? network.Vendors * periods : 0, cell => (0, Scale(inward, totals.Vendors[cell / periods], goods => goods.Volume)));
        Putaway = Add(periods, _ => (scenario.Putaway.MostCapacity, Scale(inward, all, goods => goods.Units)));
        Picking = Add(periods, _ => (scenario.Picking.MostCapacity, Scale(outward, all, goods => goods.Units)));

        FirstFixed = limits.Count;
        hasSpace = [.. scenario.Stores.Select(store => store.Space is not null)];
        storeSpace = Add(hasSpace.Contains(true) ? network.StoreRoom.Length : 0, cell => (network.StoreRoom[cell], Scale(outward, totals.Stores[cell / periods], goods => goods.Volume)));
        warehouseSpace = Add(scenario.Settings.WarehouseSpace is null ? 0 : periods, period => (network.Supply.Room[period], Scale(outward, all, goods => goods.Volume)));
        (putawayHours, pickHours) = (scenario.Workload(1, 0), scenario.Workload(0, 1));
        workload = Add(scenario.Settings.MaxWorkload is null ? 0 : periods, period =>
            (scenario.Settings.MaxWorkload!.Value - network.Supply.ArrivalUnits[period] * putawayHours, Scale(outward, all, goods => goods.Units * (putawayHours + pickHours))));
        Lots = Add(network.Supply.Lots.Length, index =>
        {
            var (product, _, cases) = network.Supply.Lots[index];
            var item = network.Cases[product];
            return (cases, new LimitScale(Math.Max(item.WarehouseHolding, inward * item.Units), cases, 1));
        });
    }

    /// <summary>The first limit of each run, by site × periods + period, by period, or by lot.</summary>
    public int StoreWeight { get; }
    public int VendorWeight { get; }
    public int Putaway { get; }
    public int Picking { get; }
    public int Lots { get; }

    /// <summary>From a lane's weight limit to its volume limit; 0 where no truck fills by volume.</summary>
    public int VolumeOffset { get; }

    /// <summary>Limits from here on cannot be raised by buying anything.</summary>
    public int FirstFixed { get; }

    /// <summary>By vendor: the cost for a unit of weight.</summary>
    public double[] Freight { get; }

    public bool LimitsWarehouseSpace => warehouseSpace != Absent;

    public IReadOnlyList<(double Capacity, LimitScale Scale)> Limits => limits;

    /// <summary>A case is picked in a period, and waits at the store for <paramref name="lag"/> periods.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Outbound<T>(ref T tally, in Case item, int store, int period, int lag) where T : struct, ITally
    {
        Truck(ref tally, item, StoreWeight + store * periods + period);
        tally.Add(Picking + period, item.Units);
        if (workload != Absent)
        {
            tally.Add(workload + period, item.Units * pickHours);
        }
        if (lag > 0 && hasSpace[store])
        {
            Hold(ref tally, storeSpace + store * periods, period, lag, item.Volume);
        }
    }

    /// <summary>A case that leaves in a period comes from a vendor, after a wait at the warehouse, or from one of its lots.</summary>
    /// <returns>Its freight and its holding at the warehouse. A lot's holding is paid to the end, so leaving saves some.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Source<T>(ref T tally, in Case item, int source, int period, int wait) where T : struct, ITally
    {
        var arrival = network.Before(period, wait);
        if (warehouseSpace != Absent)
        {
            Hold(ref tally, warehouseSpace, arrival, source < 0 ? periods - period : wait, source < 0 ? -item.Volume : item.Volume);
        }
        if (source < 0)
        {
            tally.Add(Lots + ~source, 1);
            return -item.WarehouseHolding * (periods - period);
        }
        Truck(ref tally, item, VendorWeight + source * periods + arrival);
        tally.Add(Putaway + arrival, item.Units);
        if (workload != Absent)
        {
            tally.Add(workload + arrival, item.Units * putawayHours);
        }
        return wait * item.WarehouseHolding + item.Weight * Freight[source];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Truck<T>(ref T tally, in Case item, int weightLimit) where T : struct, ITally
    {
        tally.Add(weightLimit, item.Weight);
        if (VolumeOffset > 0)
        {
            tally.Add(weightLimit + VolumeOffset, item.Volume);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Hold<T>(ref T tally, int first, int period, int length, double volume) where T : struct, ITally
    {
        for (; length > 0; length--, period = period + 1 == periods ? 0 : period + 1)
        {
            tally.Add(first + period, volume);
        }
    }

    private int Add(int count, Func<int, (double, LimitScale)> limit)
    {
        var first = limits.Count;
        limits.AddRange(Enumerable.Range(0, count).Select(limit));
        return count > 0 ? first : Absent;
    }
}

/// <summary>A limit's magnitudes, in its own measure: what moving goods a period costs, a period's load, and a case's.</summary>
internal readonly record struct LimitScale(double Price, double PeriodLoad, double CaseLoad)
{
    public static LimitScale Of(double unitPrice, Bulk goods, Func<Bulk, double> amount, int periods) => amount(goods) is > 0 and var total
        ? new(unitPrice * goods.Units / total, total / periods, total / goods.Cases)
        : new(unitPrice, 1, 1);

    /// <summary>At firmness 1, a period's load too much doubles the price. It stops short of where single cases could not trade places.</summary>
    public double Stiffness(double firmness) => Price * Math.Min(firmness / PeriodLoad, 2 / CaseLoad);
}
