namespace Witp.Solver;

/// <summary>How one annealing run goes.</summary>
/// <param name="Moves">The moves that it tries.</param>
/// <param name="Heat">Its first temperature, as a share of a typical truck's cost.</param>
/// <param name="Caution">How many times dearer than expected it may be for packing to move work.</param>
/// <param name="Hardness">From 0 to 1: how hard the crews' steps and limits are at the start.</param>
/// <param name="KeepsCrews">Whether the permanent crews stay as given.</param>
internal readonly record struct Annealing(long Moves, double Heat, double Caution, double Hardness, bool KeepsCrews);

/// <summary>Simulated annealing over the trucks of all lanes and the permanent crews.</summary>
internal sealed class Annealer
{
    private const int Stages = 32;
    private const double LastHeat = 0.002;
    private const double ReplyShare = 0.03;
    private const double VendorBias = 3;

    private readonly Problem problem;
    private readonly Network network;
    private readonly Totals totals;
    private readonly Sketch sketch;
    private readonly LaneReplies replies;
    private readonly int[] stores, vendors, trucks;
    private readonly double typicalTruck, vendorShare;
    private readonly Dice dice;
    private readonly TruckEdits edits;
    private readonly Func<bool> mustStop;

    public Annealer(Problem problem, Dice dice, Func<bool> mustStop)
    {
        (this.problem, network, totals, this.dice, this.mustStop) = (problem, problem.Network, problem.Totals, dice, mustStop);
        sketch = new Sketch(problem);
        replies = new LaneReplies(network, totals, sketch);
        edits = new TruckEdits(network, dice);
        stores = [.. Enumerable.Range(0, network.Stores).Where(store => totals.Stores[store].Units > 0)];
        vendors = [.. Enumerable.Range(0, network.Vendors).Where(vendor => totals.Vendors[vendor].Units > 0)];
        trucks = new int[network.Periods];
        vendorShare = vendors.Length == 0 ? 0 : Math.Min(0.5, VendorBias * vendors.Length / (VendorBias * vendors.Length + stores.Length));

        // Where trucks are cheap or free, moves differ by the holding and labor of a delivery instead.
        double Stake(int store) => Math.Max(
            Enumerable.Range(0, network.Periods).Average(network.Scenario.OutboundLanes[store].TruckCost),
            (totals.Stores[store].Holding + totals.Stores[store].Units * problem.PickingPrice) / network.Periods / 4);
        typicalTruck = stores.Length == 0 ? 0 : stores.Average(Stake);
    }

    /// <summary>Each store's cheapest deliveries, then each vendor's for those.</summary>
    public Schedule Construct()
    {
        var periods = network.Periods;
        var (putaway, picking) = (problem.Putaway.ForLevelLoad(totals.BoughtUnits / periods, periods), problem.Picking.ForLevelLoad(problem.PeriodUnits, periods));
        var schedule = new Schedule(new int[network.Stores * periods], new int[network.Vendors * periods], putaway, picking);
        foreach (var store in stores)
        {
            // A little noise breaks ties at random, so that they do not all fall on one period.
            var reply = schedule.StoreTrucks.AsSpan(store * periods, periods);
            if (!replies.ForStore(store, 1e-3 * typicalTruck + 1e-9, dice, reply))
            {
                for (var period = 0; period < periods; period++)
                {
                    reply[period] = network.Scenario.OutboundLanes[store].IsOpen(period) ? 1 + (int)totals.Stores[store].Fill : 0;
                }
            }
        }
        sketch.Load(schedule);
        foreach (var vendor in vendors)
        {
            replies.ForVendor(vendor, schedule.VendorTrucks.AsSpan(vendor * periods, periods));
        }
        return schedule;
    }

    /// <param name="start">Where to start.</param>
    /// <param name="run">How to cool.</param>
    /// <param name="timeUsed">The share of its time that the run has used; it cools faster rather than overrun.</param>
    public Schedule Run(Schedule start, Annealing run, Func<double> timeUsed)
    {
        sketch.Load(start);
        for (var stage = 1; stage <= Stages && stores.Length > 0 && !mustStop(); stage++)
        {
            var progress = (double)stage / Stages;
            var temperature = stage == Stages ? 0 : typicalTruck * run.Heat * Math.Pow(Math.Min(1, LastHeat / run.Heat), progress);
            sketch.Harden(run.Hardness + (1 - run.Hardness) * progress, run.Caution);
            for (long move = 0; move < run.Moves / Stages; move++)
            {
                if (move % 512 == 0)
                {
                    if (mustStop() || timeUsed() > progress)
                    {
                        break;
                    }
                    replies.ReadVendors();
                }
                TryMove(temperature, run.KeepsCrews);
            }
        }
        return sketch.ToSchedule();
    }

    /// <summary>
    /// Changes one vendor's trucks and lets every store reply, again and again. Where few vendors set the rhythm for many
    /// stores, no smaller step gets from one rhythm to a better one.
    /// </summary>
    public Schedule Resynchronize(int rounds)
    {
        var (best, bestCost) = (sketch.ToSchedule(), sketch.Cost);
        var (current, currentCost) = (best, bestCost);
        var typicalInbound = vendors.Select(vendor => Enumerable.Range(0, network.Periods).Average(network.Scenario.InboundLanes[vendor].TruckCost)).DefaultIfEmpty().Average();
        for (var round = 0; round < rounds && vendors.Length > 0 && !mustStop(); round++)
        {
            if (!StageVendorEdit() || !sketch.Settle(double.MaxValue))
            {
                continue;
            }
            replies.ReadVendors();
            dice.Shuffle(stores);
            foreach (var store in stores)
            {
                _ = replies.ForStore(store, 0, dice, trucks) && sketch.StageStore(store, trucks) && sketch.Settle(0);
            }
            if (sketch.Cost - currentCost < -0.15 * typicalInbound * (1 - (double)round / rounds) * Math.Log(1 - dice.Fraction()))
            {
                (current, currentCost) = (sketch.ToSchedule(), sketch.Cost);
                (best, bestCost) = currentCost < bestCost ? (current, currentCost) : (best, bestCost);
            }
            else
            {
                sketch.Load(current);
            }
        }
        return best;
    }

    private void TryMove(double temperature, bool keepsCrews)
    {
        var draw = dice.Fraction();
        var staged = draw < 0.01 ? !keepsCrews && StageCrew()
            : draw < 0.01 + vendorShare ? StageVendorEdit()
            : StageStores(temperature);
        if (staged)
        {
            sketch.Settle(1e-9 - temperature * Math.Log(1 - dice.Fraction()));
        }
    }

    private bool StageCrew()
    {
        var crew = dice.Chance(0.5) ? sketch.Putaway : sketch.Picking;
        if (crew.IsPaid)
        {
            crew.Permanent += dice.Sign() * (int)dice.Scale(1, 3 + crew.Permanent / 16.0);
        }
        return crew.IsPaid;
    }

    private bool StageVendorEdit()
    {
        var vendor = vendors[dice.Below(vendors.Length)];
        return edits.Edit(network.Scenario.InboundLanes[vendor], VendorTrucks(vendor)) && sketch.StageVendor(vendor, trucks);
    }

    private bool StageStores(double temperature)
    {
        var store = stores[dice.Below(stores.Length)];
        var lane = network.Scenario.OutboundLanes[store];
        var draw = dice.Fraction();
        if (draw < ReplyShare)
        {
            return replies.ForStore(store, 2 * temperature, dice, trucks) && sketch.StageStore(store, trucks);
        }
        sketch.Store(store).Trucks.CopyTo(trucks, 0);
        if (draw < 0.8)
        {
            return edits.Edit(lane, trucks) && sketch.StageStore(store, trucks);
        }
        var from = edits.NextUsed(trucks, dice.Below(trucks.Length));
        var to = dice.Chance(0.7) ? edits.Near(from) : dice.Below(trucks.Length);
        if (!TruckEdits.Move(lane, trucks, from, to) || !sketch.StageStore(store, trucks))
        {
            return false;
        }
        StageCompanion(store, from, to);
        return true;
    }

    // A full crew or truck refuses a move on its own; it may take another store's move the other way, or a vendor's along with it.
    private void StageCompanion(int store, int from, int to)
    {
        if (vendors.Length is > 0 and <= 8 && dice.Chance(0.3))
        {
            var vendor = vendors[dice.Below(vendors.Length)];
            _ = TruckEdits.Move(network.Scenario.InboundLanes[vendor], VendorTrucks(vendor), from, to) && sketch.StageVendor(vendor, trucks);
            return;
        }
        for (var attempt = 0; attempt < 4; attempt++)
        {
            var other = stores[dice.Below(stores.Length)];
            sketch.Store(other).Trucks.CopyTo(trucks, 0);
            if (other != store && TruckEdits.Move(network.Scenario.OutboundLanes[other], trucks, to, from) && sketch.StageStore(other, trucks))
            {
                return;
            }
        }
    }

    private int[] VendorTrucks(int vendor)
    {
        for (var period = 0; period < trucks.Length; period++)
        {
            trucks[period] = sketch.Vendors.Trucks(vendor, period);
        }
        return trucks;
    }
}
