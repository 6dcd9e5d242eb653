using System.Runtime.CompilerServices;

namespace Witp.Solver;

/// <summary>Moves the cases of a packing to the routes that are cheapest under the limits' charges, one piece at a time.</summary>
internal sealed class Router
{
    private readonly Network network;
    private readonly Rules rules;
    private readonly Surplus[] surplus;
    private readonly Packing packing;
    private readonly Fleet fleet;
    private readonly Limit[] limits;
    private readonly int[] trucks, storeOrder;
    private readonly int[][] vendorsOf;
    private readonly double[] leastFreight;
    private readonly Screen screen;
    private readonly int periods;
    private readonly Difference difference;

    // No period's crew charges less than this for a unit, which lets a search for a route end early.
    private double putawayFloor, pickingFloor;
    private bool opensDeliveries;

    // The need in hand.
    private int store, due, product, casesInHand;
    private Case item;
    private double storeHolding;
    private bool isSurplus;

    public Router(Network network, Rules rules, Surplus[] surplus, Packing packing, Fleet fleet)
    {
        (this.network, this.rules, this.surplus, this.packing, this.fleet) = (network, rules, surplus, packing, fleet);
        (limits, trucks, periods) = (packing.Limits, packing.Trucks, network.Periods);
        storeOrder = new int[network.Stores];
        vendorsOf = [.. network.Cases.Select((_, index) => network.Scenario.VendorsOf(index).ToArray())];
        leastFreight = [.. vendorsOf.Select((vendors, index) => network.Cases[index].Weight * vendors.Min(vendor => rules.Freight[vendor]))];
        screen = new Screen(network, rules, packing);
        difference = new Difference(limits);
    }

    /// <summary>Whether a move must leave every limit whole.</summary>
    public bool Rigid { get; set; }

    /// <summary>Puts every need on the last trucks before it is due, however full, and adds trucks where there are none.</summary>
    public void Start()
    {
        opensDeliveries = false;
        packing.Clear();
        for (var block = 0; block < network.Stores * periods; block++)
        {
            if (network.FirstNeed(block) == network.FirstNeed(block + 1))
            {
                continue;
            }
            var lane = block / periods;
            var lag = (short)fleet.LagToTruck(lane, block % periods, network.Supply.Release[block]);
            var period = network.Before(block % periods, lag);
            for (var need = network.FirstNeed(block); need < network.FirstNeed(block + 1); need++)
            {
                Take(lane, block % periods, network.Needs[need], optional: false);
                var stocked = network.Supply.Stocked(need);
                if (stocked > 0)
                {
                    Put(need, new Route(~LotWithRoom(period), 0, lag), stocked);
                }
                if (stocked < network.Needs[need].Cases)
                {
                    var vendor = VendorOpenBy(period);
                    Put(need, new Route(vendor, (short)fleet.LagToTruck(network.Stores + vendor, period, 0), lag), network.Needs[need].Cases - stocked);
                }
            }
        }
        foreach (var (index, chance) in surplus.Index())
        {
            packing.Add(network.Needs.Length + index, Route.Stay, chance.Need.Cases);
        }
    }

    /// <summary>Offers every piece a cheaper route once.</summary>
    /// <param name="dice">Orders the stores.</param>
    /// <param name="mayOpen">Whether a piece may pay for a truck in a period that has none.</param>
    public void Sweep(Dice dice, bool mayOpen, Func<bool> mustStop)
    {
        opensDeliveries = mayOpen;
        for (var i = 0; i < storeOrder.Length; i++)
        {
            storeOrder[i] = i;
        }
        dice.Shuffle(storeOrder);
        screen.Expire();
        foreach (var (done, lane) in storeOrder.Index())
        {
            // Reading the clock costs as much as a small store.
            if (done % 32 == 31 && mustStop())
            {
                return;
            }
            (putawayFloor, pickingFloor) = (LeastPressure(rules.Putaway), LeastPressure(rules.Picking));
            for (var period = periods - 1; period >= 0; period--)
            {
                SweepBlock(lane, period);
            }
        }
        for (var index = 0; index < surplus.Length; index++)
        {
            Take(surplus[index].Store, surplus[index].Due, surplus[index].Need, optional: true);
            Reroute(network.Needs.Length + index);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SweepBlock(int lane, int period)
    {
        int first = network.FirstNeed(lane * periods + period), end = network.FirstNeed(lane * periods + period + 1);
        var isScreened = !opensDeliveries && screen.Open(lane, period, end - first);
        for (var need = first; need < end; need++)
        {
            if (!isScreened || packing[need].Next != 0 || screen.MayGain(network.Needs[need], packing[need].Route))
            {
                Take(lane, period, network.Needs[need], optional: false);
                Reroute(need);
            }
        }
    }

    private int VendorOpenBy(int period)
    {
        foreach (var vendor in vendorsOf[product])
        {
            if (network.LagToOpen(network.Scenario.InboundLanes[item.Vendor], period) < 0 && network.LagToOpen(network.Scenario.InboundLanes[vendor], period) >= 0)
            {
                return vendor;
            }
        }
        return item.Vendor;
    }

    private int LotWithRoom(int period)
    {
        var lot = network.Supply.FirstLot(product);
        while (limits[rules.Lots + lot].Load >= limits[rules.Lots + lot].Capacity
            && lot + 1 < network.Supply.FirstLot(product + 1) && network.Supply.Lots[lot + 1].Period <= period)
        {
            lot++;
        }
        return lot;
    }

    private double LeastPressure(int first)
    {
        var least = double.MaxValue;
        for (var period = 0; period < periods; period++)
        {
            least = network.Scenario.IsWarehouseClosed(period) ? least : double.MinNative(least, limits[first + period].Pressure);
        }
        return Math.Max(0, least);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Take(int lane, int period, in Need need, bool optional) =>
        (store, due, product, item, storeHolding, isSurplus) = (lane, period, need.Product, network.Cases[need.Product], need.Holding, optional);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reroute(int need)
    {
        var at = need;
        do
        {
            var (route, cases, next) = packing[at];
            if (cases > 0 && Cheaper(route, cases) is var better && better != route && CasesToMove(route, better, cases) is > 0 and var moved)
            {
                packing[at].Cases -= moved;
                Book(route, -moved);
                Put(need, better, moved);
            }
            at = next;
        }
        while (at != 0);
    }

    private void Put(int need, Route route, int cases)
    {
        packing.Add(need, route, cases);
        Book(route, cases);
        if (opensDeliveries && route.Lag >= 0 && network.Before(due, route.Lag) is var period)
        {
            fleet.Open(store * periods + period);
            if (route.Source >= 0)
            {
                fleet.Open(rules.VendorWeight + route.Source * periods + network.Before(period, route.Wait));
            }
        }
    }

    private void Book(Route route, int cases)
    {
        var tally = new LoadTally(limits, cases);
        packing.RouteCost += cases * Walk(ref tally, route);
    }

    // Tallies what one case uses on a route, and gives the route's own cost for it.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Walk<T>(ref T tally, Route route) where T : struct, ITally
    {
        if (route.Lag < 0)
        {
            return 0;
        }
        var period = network.Before(due, route.Lag);
        return WalkOut(ref tally, period, route.Lag) + rules.Source(ref tally, item, route.Source, period, route.Wait);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double WalkOut<T>(ref T tally, int period, int lag) where T : struct, ITally
    {
        rules.Outbound(ref tally, item, store, period, lag);
        return lag * storeHolding + (isSurplus ? item.Weight * network.Scenario.Stores[store].CostPerWeight : 0);
    }

    // The cheapest route for one case of a piece, taken off its present route so that shared limits are not charged twice.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Route Cheaper(Route present, int cases)
    {
        casesInHand = cases;
        var lift = new LoadTally(limits, -1);
        var charge = new ChargeTally(limits);
        var least = Walk(ref lift, present);
        Walk(ref charge, present);
        least += charge.Sum - 1e-9 * (1 + Math.Abs(charge.Sum));
        var (best, inboundFloor) = (present, InboundFloor());
        (best, least) = isSurplus && least > 0 ? (Route.Stay, 0) : (best, least);
        var floor = inboundFloor + item.Units * pickingFloor;
        for (int lag = isSurplus ? 1 : 0, longest = network.LongestLag(due); lag <= longest && lag * storeHolding + floor < least; lag++)
        {
            var period = network.Before(due, lag);
            var outward = TruckPrice(store * periods + period);
            if (outward < double.MaxValue)
            {
                charge.Sum = 0;
                outward += WalkOut(ref charge, period, lag) + charge.Sum;
                if (outward + inboundFloor < least)
                {
                    ChooseSource(period, (short)lag, outward, ref best, ref least);
                }
            }
        }
        var restore = new LoadTally(limits, 1);
        Walk(ref restore, present);
        return best;
    }

    private double InboundFloor()
    {
        var floor = leastFreight[product] + item.Units * putawayFloor;
        for (var lot = network.Supply.FirstLot(product); lot < network.Supply.FirstLot(product + 1); lot++)
        {
            floor = rules.LimitsWarehouseSpace ? double.NegativeInfinity
                : double.MinNative(floor, limits[rules.Lots + lot].Charge(1) - item.WarehouseHolding * (periods - network.Supply.Lots[lot].Period));
        }
        return floor;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ChooseSource(int period, short lag, double outward, ref Route best, ref double least)
    {
        var charge = new ChargeTally(limits);
        for (var lot = network.Supply.FirstLot(product); lot < network.Supply.FirstLot(product + 1) && network.Supply.Lots[lot].Period <= period; lot++)
        {
            charge.Sum = 0;
            if (outward + rules.Source(ref charge, item, ~lot, period, 0) + charge.Sum is var cost && cost < least)
            {
                (best, least) = (new Route(~lot, 0, lag), cost);
            }
        }
        foreach (var vendor in isSurplus ? [] : vendorsOf[product])
        {
            var floor = outward + item.Weight * rules.Freight[vendor] + item.Units * putawayFloor;
            for (int wait = 0, longest = network.LongestLag(period); wait <= longest && wait * item.WarehouseHolding + floor < least; wait++)
            {
                var arrival = network.Before(period, wait);
                var cost = TruckPrice(rules.VendorWeight + vendor * periods + arrival);
                charge.Sum = 0;
                if (cost < double.MaxValue && (cost += outward + rules.Source(ref charge, item, vendor, period, wait) + charge.Sum) < least)
                {
                    (best, least) = (new Route(vendor, (short)wait, lag), cost);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double TruckPrice(int cell) => trucks[cell] > 0 ? 0 : opensDeliveries ? fleet.OpeningCost(cell) / casesInHand : double.PositiveInfinity;

    private int CasesToMove(Route from, Route to, int cases)
    {
        if (cases == 1 && !Rigid)
        {
            return 1;
        }
        difference.Clear();
        Difference.Tally leaving = new(difference, -1), coming = new(difference, 1);
        var added = Walk(ref coming, to) - Walk(ref leaving, from);
        return Rigid ? difference.MostThatFit(added < 0 ? cases : 0) : difference.BestCount(added, cases);
    }
}
