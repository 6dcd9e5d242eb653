namespace Witp.Solver.Paper;

/// <summary>The moves of section 5.1, each written into a <see cref="Shift"/>. Periods wrap around the cycle.</summary>
internal static class Moves
{
    /// <summary>
    /// Advances a vendor's shipment by a period (moves 1 and 2) or delays a store's (moves 3 and 4): all of one that is under
    /// a truckload, and part of one that is over.
    /// </summary>
    /// <returns>False where the paper has no move for the shipment.</returns>
    public static bool TryShift(Shift shift, int lane, int period)
    {
        var echelon = shift.Echelon;
        if (!echelon.Ships(lane, period))
        {
            return false;
        }
        var target = (period + (echelon.IsInbound ? echelon.Periods - 1 : 1)) % echelon.Periods;
        var truckloads = echelon.Truckloads(lane, period);
        var share = truckloads < 1 - Lane.TruckTolerance ? 1
            : truckloads <= 1 + Lane.TruckTolerance ? 0
            : !echelon.Ships(lane, target) ? 0.5
            : (truckloads - Math.Floor(truckloads + Lane.TruckTolerance)) / truckloads;
        if (share <= Lane.TruckTolerance)
        {
            return false;
        }
        shift.Begin(lane, period, target);
        TakeShare(shift, share);
        return true;
    }

    /// <summary>One lane's part in move 5: its shipments of two periods change places.</summary>
    public static void Swap(Shift shift, int lane, int first, int second)
    {
        var echelon = shift.Echelon;
        shift.Begin(lane, first, second);
        for (var item = echelon.FirstItem(lane); item < echelon.FirstItem(lane + 1); item++)
        {
            shift.Add(item, echelon.Quantity(item, first) - echelon.Quantity(item, second));
        }
    }

    // Each product gives its share. Rounding is carried forward and never falls short, or a truck would stay for one unit.
    private static void TakeShare(Shift shift, double share)
    {
        var echelon = shift.Echelon;
        double owed = 0;
        for (var item = echelon.FirstItem(shift.Lane); item < echelon.FirstItem(shift.Lane + 1); item++)
        {
            var quantity = echelon.Quantity(item, shift.From);
            if (share == 1 || quantity == 0)
            {
                shift.Add(item, quantity);
                continue;
            }
            var weight = echelon.UnitWeight(item);
            owed += share * quantity * weight;
            var units = (int)Math.Clamp(weight > 0 ? Math.Ceiling(owed / weight - 1e-7) : Math.Round(share * quantity), 0, quantity);
            owed -= units * weight;
            shift.Add(item, units);
        }
    }
}
