namespace Witp.Solver;

/// <summary>Improves a packing by trial and error: change a truck or a crew, settle again, and keep the better.</summary>
internal sealed class Polisher(Problem problem, Packer packer, Dice dice, Func<bool> mustStop)
{
    private static readonly int Sweeps = (int)Knob.Get("psweeps", 12);

    private readonly int periods = problem.Network.Periods;
    private readonly TruckEdits edits = new(problem.Network, dice);

    /// <summary>Tries changes for about this many sweeps, and leaves the best packing in the packer.</summary>
    /// <returns>Its objective.</returns>
    public double Run(Packing start, double cost, long sweeps)
    {
        var kept = start.Copy();
        packer.Packing.CopyFrom(start);
        for (var last = packer.Sweeps + sweeps; packer.Sweeps < last && !mustStop();)
        {
            var kind = dice.Below(8);
            if (kind < 2)
            {
                ChangeCrew();
            }
            else if (kind < 6)
            {
                EditLane();
            }
            cost = KeepBetter(kept, cost, packer.Settle(Sweeps / 2 + dice.Below(Sweeps), 0.4 + 0.6 * dice.Fraction(), keepsCrews: kind < 2, dice, mustStop));
        }
        return cost;
    }

    /// <summary>Settles what the packer holds once more, and goes back if that is worse.</summary>
    public double Resettle(double cost, int sweeps) => KeepBetter(packer.Packing.Copy(), cost, packer.Settle(sweeps, 1, keepsCrews: false, dice, mustStop));

    private double KeepBetter(Packing kept, double keptCost, double cost)
    {
        var (from, to) = cost <= keptCost ? (packer.Packing, kept) : (kept, packer.Packing);
        to.CopyFrom(from);
        return Math.Min(cost, keptCost);
    }

    private void ChangeCrew()
    {
        var packing = packer.Packing;
        if (dice.Chance(0.5))
        {
            packing.PutawayCrew = Math.Clamp(packing.PutawayCrew + dice.Sign(), 0, problem.Putaway.MostPermanent);
        }
        else
        {
            packing.PickingCrew = Math.Clamp(packing.PickingCrew + dice.Sign(), 0, problem.Picking.MostPermanent);
        }
    }

    private void EditLane()
    {
        var network = problem.Network;
        var lane = dice.Chance(0.5) ? dice.Below(network.Stores) : network.Stores + dice.Below(network.Vendors);
        if (lane >= packer.Fleet.Lanes.Length)
        {
            return;
        }
        var trucks = packer.Packing.Trucks[(lane * periods)..((lane + 1) * periods)];
        if (edits.Edit(packer.Fleet.Lanes[lane], trucks))
        {
            foreach (var (period, count) in trucks.Index())
            {
                packer.Fleet.Set(lane * periods + period, count);
            }
        }
    }
}
