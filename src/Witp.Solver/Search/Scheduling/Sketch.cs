using System.Runtime.CompilerServices;

namespace Witp.Solver;

/// <summary>
/// A schedule under change, with an estimate of what it will cost once packed. A move stages changes to any lanes and crews,
/// and then <see cref="Settle"/> keeps or undoes them all.
/// </summary>
internal sealed class Sketch
{
    private readonly Problem problem;
    private readonly Network network;
    private readonly Totals totals;
    private readonly int periods;
    private readonly StoreLoad[] stores;
    private readonly Stack<StoreLoad> spareLoads = new();
    private readonly List<(int Store, StoreLoad Other)> stagedStores = [];
    private readonly List<(int Vendor, int Period, int Trucks)> vendorUndo = [];
    private readonly List<(int Block, int Period, float Part)> transfers = [];
    private readonly double[] picked, movable, room, warehouseRoom;
    private readonly double baseBreachPrice, unitsPerVolume;
    private (int Putaway, int Picking) keptCrews;
    private double storeCost, storeBreach, breachPrice, sharedPenalty, triedPenalty;

    public Sketch(Problem problem)
    {
        (this.problem, network, totals, periods) = (problem, problem.Network, problem.Totals, problem.Network.Periods);
        stores = [.. totals.Stores.Select(_ => new StoreLoad(network, totals))];
        Vendors = new VendorLanes(network, totals);
        Putaway = new CrewEstimate(problem.Putaway, network, problem.PutawayPrice, totals.WarehouseUnitHolding * totals.WarehouseCheapness);
        Picking = new CrewEstimate(problem.Picking, network, problem.PickingPrice, totals.StoreUnitHolding * totals.StoreCheapness);
        (picked, movable, room) = (new double[periods], new double[periods * CrewEstimate.Reach], new double[periods * CrewEstimate.Reach]);
        unitsPerVolume = network.Units / Math.Max(1e-9, totals.Stores.Sum(store => store.Volume));
        var truckPerUnit = network.Scenario.OutboundLanes.Sum(lane => Enumerable.Range(0, periods).Sum(lane.TruckCost)) / Math.Max(1, network.Units);
        baseBreachPrice = truckPerUnit + totals.StoreUnitHolding + totals.WarehouseUnitHolding + problem.PutawayPrice + problem.PickingPrice + 1e-9;

        // Supply is taken to leave when its share-out ends.
        warehouseRoom = [.. network.Supply.Room];
        foreach (var (index, lot) in network.Supply.Lots.Index())
        {
            for (var period = network.Supply.LastUse[index]; period < periods; period++)
            {
                warehouseRoom[period] += (lot.Cases - network.Supply.Leftover[index]) * network.Cases[lot.Product].Volume;
            }
        }
    }

    public VendorLanes Vendors { get; }
    public CrewEstimate Putaway { get; }
    public CrewEstimate Picking { get; }

    /// <summary>The estimate for the schedule as last kept, less the costs that no schedule changes.</summary>
    public double Cost { get; private set; }

    public StoreLoad Store(int store) => stores[store];

    public Schedule ToSchedule() => new(
        [.. stores.SelectMany(store => store.Trucks)],
        [.. Enumerable.Range(0, network.Vendors * periods).Select(cell => Vendors.Trucks(cell / periods, cell % periods))],
        Putaway.Permanent,
        Picking.Permanent);

    public void Load(Schedule schedule)
    {
        for (var store = 0; store < stores.Length; store++)
        {
            var load = stores[store];
            schedule.StoreTrucks.AsSpan(store * periods, periods).CopyTo(load.Trucks);
            while (!load.Fill(store))
            {
                load.Trucks[network.FirstOpen(network.Scenario.OutboundLanes[store])] += 1 + (int)totals.Stores[store].Fill;
            }
        }
        for (var cell = 0; cell < schedule.VendorTrucks.Length; cell++)
        {
            Vendors.SetTrucks(cell / periods, cell % periods, schedule.VendorTrucks[cell]);
        }
        (Putaway.Permanent, Picking.Permanent) = (schedule.PutawayCrew, schedule.PickingCrew);
        Recount();
    }

    /// <inheritdoc cref="CrewEstimate.Harden"/>
    public void Harden(double progress, double caution)
    {
        breachPrice = baseBreachPrice * Math.Pow(4 * caution, progress);
        Putaway.Harden(progress, caution, breachPrice);
        Picking.Harden(progress, caution, breachPrice);
        Recount();
    }

    /// <summary>Stages other trucks for a store, unless they cannot carry its needs or come to the same.</summary>
    public bool StageStore(int store, ReadOnlySpan<int> trucks)
    {
        var load = spareLoads.Count > 0 ? spareLoads.Pop() : new StoreLoad(network, totals);
        trucks.CopyTo(load.Trucks);
        if (!load.Fill(store) || load.Trucks.AsSpan().SequenceEqual(stores[store].Trucks))
        {
            spareLoads.Push(load);
            return false;
        }
        stagedStores.Add((store, load));
        return true;
    }

    /// <summary>Stages other trucks for a vendor, unless they cannot carry its goods.</summary>
    public bool StageVendor(int vendor, ReadOnlySpan<int> trucks)
    {
        var all = 0;
        foreach (var count in trucks)
        {
            all += count;
        }
        if (network.IsCyclic && all < totals.Vendors[vendor].Fill - Lane.TruckTolerance)
        {
            return false;
        }
        for (var period = 0; period < periods; period++)
        {
            if (Vendors.Trucks(vendor, period) is var before && before != trucks[period])
            {
                vendorUndo.Add((vendor, period, before));
                Vendors.SetTrucks(vendor, period, trucks[period]);
            }
        }
        return true;
    }

    /// <summary>Keeps the staged changes if they add less than <paramref name="limit"/> to the cost.</summary>
    public bool Settle(double limit)
    {
        if (vendorUndo.Count > 0 || stagedStores.Count == 0 || IsPromising(limit))
        {
            SwapStores();
            Transfer(1);
            if (Estimate() is var cost && cost - Cost < limit)
            {
                Keep(cost);
                return true;
            }
            Transfer(-1);
            SwapStores();
        }
        foreach (var (vendor, period, trucks) in vendorUndo)
        {
            Vendors.SetTrucks(vendor, period, trucks);
        }
        if (keptCrews != (Putaway.Permanent, Picking.Permanent))
        {
            (Putaway.Permanent, Picking.Permanent) = keptCrews;
        }
        Vendors.Drop();
        ClearStage();
        return false;
    }

    // Most changes cost the store more than the warehouse could gain from them, and are refused before any vendor is costed.
    private bool IsPromising(double limit)
    {
        var added = -sharedPenalty;
        foreach (var (store, load) in stagedStores)
        {
            added += load.Cost - stores[store].Cost + (load.Breach - stores[store].Breach) * breachPrice;
        }
        FindTransfers();
        foreach (var (block, _, part) in transfers)
        {
            added -= Math.Max(0, part) * (totals.Blocks[block].Units * (problem.PickingPrice + problem.PutawayPrice) + 3 * totals.WarehouseHolding[block]);
        }
        return added < limit;
    }

    private void FindTransfers()
    {
        foreach (var (store, load) in stagedStores)
        {
            AddTransfers(store, load.Segments, stores[store].Segments, 1);
            AddTransfers(store, stores[store].Segments, load.Segments, -1);
        }
    }

    // Both lists run back in time, though from different periods in a cycle, so a match is usually next to the last one.
    private void AddTransfers(int store, ReadOnlySpan<Segment> segments, ReadOnlySpan<Segment> except, int sign)
    {
        var next = 0;
        foreach (var segment in segments)
        {
            var matched = false;
            for (int tried = 0, at = next; tried < except.Length && !matched; tried++, at++)
            {
                at = at >= except.Length ? 0 : at;
                if (except[at].Due == segment.Due)
                {
                    (matched, next) = (except[at].Period == segment.Period && except[at].Part == segment.Part, at + 1);
                    tried = except[at].Part == 1 ? except.Length : tried;
                }
            }
            if (!matched)
            {
                transfers.Add((store * periods + segment.Due, segment.Period, (float)(sign * segment.Part)));
            }
        }
    }

    private void Transfer(int sign)
    {
        foreach (var (block, period, part) in transfers)
        {
            Vendors.AddOutflow(block, period, sign * part);
        }
    }

    private void SwapStores()
    {
        if (transfers.Count == 0)
        {
            FindTransfers();
        }
        for (var i = 0; i < stagedStores.Count; i++)
        {
            var (store, load) = stagedStores[i];
            Count(stores[store], -1);
            Count(load, 1);
            (stagedStores[i], stores[store]) = ((store, stores[store]), load);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Count(StoreLoad load, int sign)
    {
        storeCost += sign * load.Cost;
        storeBreach += sign * load.Breach;
        var units = load.Units;
        for (var period = 0; period < units.Length; period++)
        {
            if (units[period] == 0)
            {
                continue;
            }
            picked[period] += sign * units[period];
            for (var lag = 1; lag <= CrewEstimate.Reach && lag <= network.LongestLag(period); lag++)
            {
                if (network.Before(period, lag) is var earlier && units[earlier] > 0)
                {
                    movable[period * CrewEstimate.Reach + lag - 1] += sign * double.MinNative(units[period], load.Spare[earlier]);
                    break;
                }
            }
        }
    }

    // Also clears the rounding errors that many changes leave.
    private void Recount()
    {
        (storeCost, storeBreach) = (0, 0);
        Array.Clear(picked);
        Array.Clear(movable);
        Vendors.ClearOutflow();
        foreach (var (store, load) in stores.Index())
        {
            Count(load, 1);
            foreach (var segment in load.Segments)
            {
                Vendors.AddOutflow(store * periods + segment.Due, segment.Period, (float)segment.Part);
            }
        }
        Keep(Estimate());
    }

    private double Estimate()
    {
        var cost = storeCost + storeBreach * breachPrice + Vendors.Try() + Vendors.Unserved * 2 * problem.PutawayPrice;
        for (var period = 0; period < periods; period++)
        {
            Putaway.Loads[period] = Vendors.Units[period] + network.Supply.ArrivalUnits[period];
            room[period] = Vendors.Room[period] - Vendors.Units[period];
        }
        cost += Putaway.IsPaid ? Putaway.Cost(room, roomByLag: false) : 0;
        picked.CopyTo(Picking.Loads, 0);
        movable.CopyTo(room, 0);
        cost += Picking.Cost(room, roomByLag: true);
        triedPenalty = SharedBreach() * breachPrice;
        return cost + triedPenalty;
    }

    // The units by which the warehouse's workload and space are passed.
    private double SharedBreach()
    {
        var settings = network.Scenario.Settings;
        double units = 0;
        for (var period = 0; settings.MaxWorkload is { } most && period < periods; period++)
        {
            units += Math.Max(0, network.Scenario.Workload(Putaway.Loads[period], Picking.Loads[period]) - most) / network.Scenario.Workload(1, 1);
        }
        for (var period = 0; settings.WarehouseSpace is not null && period < periods; period++)
        {
            units += Math.Max(0, Vendors.Volume[period] - Math.Max(0, warehouseRoom[period])) * unitsPerVolume;
        }
        return units;
    }

    private void Keep(double cost)
    {
        (Cost, keptCrews, sharedPenalty) = (cost, (Putaway.Permanent, Picking.Permanent), triedPenalty + Picking.Breach * breachPrice);
        Vendors.Keep();
        ClearStage();
    }

    private void ClearStage()
    {
        foreach (var (_, load) in stagedStores)
        {
            spareLoads.Push(load);
        }
        stagedStores.Clear();
        vendorUndo.Clear();
        transfers.Clear();
    }
}
