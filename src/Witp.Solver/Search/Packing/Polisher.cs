namespace Witp.Solver;

/// <summary>Improves a packing by trial and error: change a truck or a crew, settle again, and keep the better.</summary>
internal sealed class Polisher(Problem problem, Packer packer, Dice dice, Func<bool> mustStop)
{
    private const int Sweeps = 12;

    private readonly int periods = problem.Network.Periods;
    private readonly TruckEdits edits = new(problem.Network, dice);

    /// <summary>Tries changes for about this many sweeps, and leaves the best packing in the packer.</summary>
    /// <returns>Its objective.</returns>
    public double Run(Packing start, double cost, long sweeps, double boldness)
    {
        Packing best = start.Copy(), current = start.Copy();
        var currentCost = cost;
        packer.Packing.CopyFrom(start);

        // Only a long run of trials can afford to wander through worse packings.
        var heat = sweeps < 40 * Sweeps ? 0 : boldness * dice.Scale(0.02, 0.3) * packer.Fleet.Cost / (1 + start.Trucks.Sum());
        for (var last = packer.Sweeps + sweeps; packer.Sweeps < last && !mustStop();)
        {
            var allowance = -heat * (last - packer.Sweeps) / sweeps * Math.Log(1 - dice.Fraction());
            if (Trial() is var tried && tried <= currentCost + allowance)
            {
                current.CopyFrom(packer.Packing);
                currentCost = tried;
            }
            else
            {
                packer.Packing.CopyFrom(current);
            }
            if (currentCost < cost)
            {
                best.CopyFrom(current);
                cost = currentCost;
            }
        }
        packer.Packing.CopyFrom(best);
        return cost;
    }

    /// <summary>Settles what the packer holds once more, and goes back if that is worse.</summary>
    public double Resettle(double cost, int sweeps)
    {
        var kept = packer.Packing.Copy();
        var settled = packer.Settle(sweeps, 1, keepsCrews: false, dice, mustStop);
        if (settled > cost)
        {
            packer.Packing.CopyFrom(kept);
        }
        return Math.Min(cost, settled);
    }

    private double Trial()
    {
        var changesCrew = dice.Chance(0.25);
        if (changesCrew)
        {
            ChangeCrew();
        }
        for (var edit = dice.Below(4) - (changesCrew ? 2 : 0); edit > 0; edit--)
        {
            EditLane();
        }
        return packer.Settle(Sweeps / 2 + dice.Below(Sweeps), 0.4 + 0.6 * dice.Fraction(), changesCrew || dice.Chance(0.7), dice, mustStop);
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
