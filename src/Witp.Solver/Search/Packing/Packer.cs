namespace Witp.Solver;

/// <summary>
/// Turns a schedule into a plan, product by product: which cases go early to fill a truck, fit a store or spare a worker.
/// It is the method of multipliers. Cases chase the cheapest routes, overloaded limits raise their prices, and the limits
/// stiffen until none is broken; trucks and workers are bought where that is cheaper than moving cases.
/// </summary>
internal sealed class Packer
{
    private const double LastFirmness = 1000;
    private const double FirstFirmness = 4;
    private const int PlainRepairs = 5;
    private const int MostHirings = 4;
    private const int MostRepairs = 24;
    private const int MostRescues = 80;

    private readonly Problem problem;
    private readonly Network network;
    private readonly Rules rules;
    private readonly Router router;
    private readonly Hiring putaway, picking;
    private readonly Limit[] limits;
    private readonly double[] keptPrices;

    public Packer(Problem problem, Rules rules)
    {
        (this.problem, network, this.rules) = (problem, problem.Network, rules);
        Packing = new Packing(network.Needs.Length + problem.Surplus.Length, rules.Limits.Count, (network.Stores + network.Vendors) * network.Periods);
        limits = Packing.Limits;
        keptPrices = new double[limits.Length];
        Fleet = new Fleet(network, rules, Packing);
        router = new Router(network, rules, problem.Surplus, Packing, Fleet);
        putaway = new Hiring(problem.Putaway, limits, rules.Putaway, network.Supply.ArrivalUnits);
        picking = new Hiring(problem.Picking, limits, rules.Picking, new long[network.Periods]);
    }

    public Packing Packing { get; }
    public Fleet Fleet { get; }

    /// <summary>The sweeps over all needs so far: a measure of effort that is the same on every machine.</summary>
    public long Sweeps { get; private set; }

    public Schedule ToSchedule() =>
        new(Packing.Trucks[..(network.Stores * network.Periods)], Packing.Trucks[(network.Stores * network.Periods)..], Packing.PutawayCrew, Packing.PickingCrew);

    public void Start(Schedule schedule)
    {
        for (var index = 0; index < limits.Length; index++)
        {
            limits[index] = new Limit { Capacity = rules.Limits[index].Capacity };
        }
        foreach (var (cell, trucks) in schedule.StoreTrucks.Concat(schedule.VendorTrucks).Index())
        {
            Fleet.Set(cell, trucks);
        }
        (Packing.PutawayCrew, Packing.PickingCrew) = (schedule.PutawayCrew, schedule.PickingCrew);
        router.Start();
        ResetPrices();
    }

    /// <summary>Prices and repairs the packing with the deliveries that it has.</summary>
    /// <param name="sweeps">How many sweeps the limits take to stiffen.</param>
    /// <param name="softness">From 0, which only repairs, to 1, which starts from limits so soft that all cases are sorted anew.</param>
    /// <param name="keepsCrews">Whether the permanent crews stay as they are until the limits are stiff.</param>
    /// <param name="dice">Orders the sweeps.</param>
    /// <param name="mustStop">Cuts the work short.</param>
    /// <returns>The objective; infinite if a rule is still broken.</returns>
    public double Settle(int sweeps, double softness, bool keepsCrews, Dice dice, Func<bool> mustStop)
    {
        for (var sweep = 0; sweep <= sweeps && !mustStop(); sweep++)
        {
            Stiffen(LastFirmness * Math.Pow(FirstFirmness / LastFirmness, softness * (1 - sweep / Math.Max(1.0, sweeps))));
            Hire(keepsCrews);
            Sweep(dice, mayOpen: false, mustStop);
            Hire(keepsCrews);
            Reprice();
        }
        Repair(MostRepairs, mayOpen: false, dice, mustStop);
        return Finish(dice, mustStop);
    }

    /// <summary>Adds deliveries until every rule holds, at whatever cost.</summary>
    /// <returns>The objective; infinite if a rule is still broken.</returns>
    public double Rescue(Dice dice, Func<bool> mustStop)
    {
        ResetPrices();
        Stiffen(LastFirmness);
        Repair(MostRescues, mayOpen: true, dice, mustStop);
        ResetPrices();
        return Finish(dice, mustStop);
    }

    // First all limits stiffen together, so that an overload goes straight to where there is room. What that leaves needs
    // cases to trade places, or a purchase: the broken limits then keep getting stiffer and dearer than the rest.
    private void Repair(int most, bool mayOpen, Dice dice, Func<bool> mustStop)
    {
        for (var sweep = 0; sweep < most && !mustStop() && Tighten(sweep < PlainRepairs ? 8 : 1); sweep++)
        {
            Sweep(dice, mayOpen, mustStop);
            if (sweep >= PlainRepairs)
            {
                // An overload spreads over every limit that could take it, and one purchase often relieves them all.
                var isShortOfHands = sweep < PlainRepairs + MostHirings && (putaway.IsShort || picking.IsShort);
                Hire(keepsCrews: false);
                if (!isShortOfHands)
                {
                    Fleet.BuyWhereWorthwhile();
                }
                Reprice();
            }
        }
    }

    // Prices leave some capacity unused. With the trucks and crews paid for, one sweep within rigid limits takes it up.
    private double Finish(Dice dice, Func<bool> mustStop)
    {
        var cost = Fit();
        if (double.IsInfinity(cost) || mustStop())
        {
            return cost;
        }
        Stiffen(LastFirmness);
        for (var index = 0; index < limits.Length; index++)
        {
            (keptPrices[index], limits[index].Price) = (Math.Min(limits[index].Price, HighestKeptPrice(index)), 0);
        }
        router.Rigid = true;
        Sweep(dice, mayOpen: false, mustStop);
        router.Rigid = false;
        for (var index = 0; index < limits.Length; index++)
        {
            limits[index].Price = keptPrices[index];
        }
        return Fit();
    }

    // Repairs can drive a price far above what capacity is worth, which would mislead the next round.
    private double HighestKeptPrice(int index) => index >= rules.Lots && rules.Lots >= 0 ? double.MaxValue
        : 2 * network.Periods * rules.Limits[index].Scale.Price + (index >= rules.Putaway && index < rules.FirstFixed ? network.Periods * (problem.PutawayPrice + problem.PickingPrice) : 0);

    /// <summary>Buys exactly the trucks and crews that the loads need as they are.</summary>
    /// <returns>The objective; infinite if a rule is broken.</returns>
    public double Fit()
    {
        Fleet.Fit();
        foreach (var limit in limits.AsSpan(rules.FirstFixed))
        {
            if (limit.IsBroken)
            {
                return double.PositiveInfinity;
            }
        }
        if (putaway.Fit() is not { } putawayCrew || picking.Fit() is not { } pickingCrew)
        {
            return double.PositiveInfinity;
        }
        (Packing.PutawayCrew, Packing.PickingCrew) = (putawayCrew.Permanent, pickingCrew.Permanent);
        return network.StoreConstant + network.Supply.Holding + Packing.RouteCost + Fleet.Cost + putawayCrew.Cost + pickingCrew.Cost;
    }

    private void Sweep(Dice dice, bool mayOpen, Func<bool> mustStop)
    {
        router.Sweep(dice, mayOpen, mustStop);
        Sweeps++;
    }

    private void Hire(bool keepsCrews) =>
        (Packing.PutawayCrew, Packing.PickingCrew) = (putaway.Respond(Packing.PutawayCrew, keepsCrews), picking.Respond(Packing.PickingCrew, keepsCrews));

    private void Stiffen(double firmness)
    {
        for (var index = 0; index < limits.Length; index++)
        {
            limits[index].Stiffness = rules.Limits[index].Scale.Stiffness(firmness);
        }
    }

    private void Reprice()
    {
        foreach (ref var limit in limits.AsSpan())
        {
            limit.Price = Math.Max(0, limit.Pressure);
        }
    }

    // Stiffens the broken limits further; false if there are none.
    private bool Tighten(double all)
    {
        var any = false;
        foreach (ref var limit in limits.AsSpan())
        {
            (limit.Stiffness, any) = limit.IsBroken ? (limit.Stiffness * all * 2, true) : (limit.Stiffness * all, any);
        }
        return any;
    }

    private void ResetPrices()
    {
        for (var index = 0; index < limits.Length; index++)
        {
            limits[index].Price = 0;
        }
        for (var period = 0; period < network.Periods; period++)
        {
            (putaway.Limits[period].Price, picking.Limits[period].Price) = (problem.PutawayPrice, problem.PickingPrice);
        }

        // A lot that runs out is worth a bought case, and the holding that it is spared.
        foreach (var (index, lot) in network.Supply.Lots.Index().Where(lot => network.Supply.Leftover[lot.Index] == 0))
        {
            var item = network.Cases[lot.Product];
            limits[rules.Lots + index].Price = item.Weight * network.Scenario.Vendors[item.Vendor].CostPerWeight + item.Units * problem.PutawayPrice
                + item.WarehouseHolding * (network.Periods - network.Supply.LastUse[index]);
        }
    }
}
