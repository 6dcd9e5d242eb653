namespace Witp.Solver.Paper;

/// <summary>
/// The pay of the cheapest crew for one activity's loads, as <see cref="CrewModel.Cheapest"/> finds it. Every move asks for
/// it, so the capacities around each permanent crew are tabulated once.
/// </summary>
internal sealed class Payroll(CrewModel model, double temporaryRatio, long allUnits, bool isCounted)
{
    private readonly long mostUnits = (long)Math.Min(model.MostCapacity + Evaluator.Tolerance, long.MaxValue / 2);
    private readonly Dictionary<int, double[]> capacities = [];
    private int lastPermanent;

    /// <summary>Units beyond what any crew can handle count as overload, and go unpaid.</summary>
    public Score Of(ReadOnlySpan<long> units)
    {
        long overload = 0, peak = 0;
        foreach (var load in units)
        {
            overload += Math.Max(0, load - mostUnits);
            peak = Math.Max(peak, Math.Min(load, mostUnits));
        }
        if (!isCounted)
        {
            return new Score(overload, 0);
        }
        var unaided = Math.Min(Math.Ceiling(peak / model.UnitsPerWorker), int.MaxValue / 2);
        var fewest = (int)Math.Max(0, unaided / (1 + temporaryRatio * model.TemporaryProductivity) - 2);

        // The last answer is nearly always the best again, and so cuts the others short.
        var best = Pay(lastPermanent, units, peak, double.PositiveInfinity);
        for (var permanent = fewest; permanent <= (model.MostWorkers ?? unaided) && permanent * model.PermanentCost < best; permanent++)
        {
            if (Pay(permanent, units, peak, best) is var pay && pay < best)
            {
                (best, lastPermanent) = (pay, permanent);
            }
        }
        return new Score(overload, best);
    }

    private double Pay(int permanent, ReadOnlySpan<long> units, long peak, double limit)
    {
        var reach = ReachOf(permanent);
        if (reach[^1] < peak)
        {
            return double.PositiveInfinity;
        }
        var pay = permanent * model.PermanentCost;
        for (var period = 0; period < units.Length && pay < limit; period++)
        {
            var load = Math.Min(units[period], peak);
            int low = 0, high = load <= reach[0] ? 0 : reach.Length - 1;
            while (low < high)
            {
                var middle = (low + high) >> 1;
                (low, high) = reach[middle] < load ? (middle + 1, high) : (low, middle);
            }
            pay += low * model.TemporaryCost;
        }
        return pay;
    }

    // The most that a permanent crew handles with up to so many temporary workers.
    private double[] ReachOf(int permanent)
    {
        if (!capacities.TryGetValue(permanent, out var reach))
        {
            List<double> steps = [model.Capacity(permanent, 0) + Evaluator.Tolerance];
            while (steps.Count <= model.MostTemporary(permanent) && steps[^1] < allUnits)
            {
                steps.Add(Math.Max(steps[^1], model.Capacity(permanent, steps.Count) + Evaluator.Tolerance));
            }
            capacities[permanent] = reach = [.. steps];
        }
        return reach;
    }
}
