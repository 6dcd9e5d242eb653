using System.Collections.Immutable;

namespace Witp.Solver;

/// <summary>What crews of one activity may be hired, can do and cost.</summary>
public sealed class CrewModel
{
    private const double Tolerance = Evaluator.Tolerance;

    private readonly double ratio;
    private readonly double[]? blocking;
    private readonly Lazy<double> mostCapacity;

    private CrewModel(ScenarioSettings settings, double rate, double productivity, double[]? blocking)
    {
        ratio = settings.TemporaryRatio;
        this.blocking = blocking;
        UnitsPerWorker = rate * settings.HoursPerPeriod;
        TemporaryProductivity = productivity;
        PermanentCost = settings.PermanentWage * settings.HoursPerPeriod * settings.Periods;
        TemporaryCost = (settings.TemporaryWage ?? 0) * settings.HoursPerPeriod;

        // Head for head a permanent worker does at least a temporary one's work, so some all-permanent crew is the strongest.
        mostCapacity = new(() => blocking is null ? double.PositiveInfinity : Enumerable.Range(0, blocking.Length).Max(heads => Capacity(heads, 0)));
    }

    /// <summary>What one unblocked permanent worker handles in a period.</summary>
    public double UnitsPerWorker { get; }

    public double TemporaryProductivity { get; }

    /// <summary>One permanent worker's pay over the whole horizon.</summary>
    public double PermanentCost { get; }

    /// <summary>One temporary worker's pay for a period.</summary>
    public double TemporaryCost { get; }

    /// <summary>The most workers that the aisles take; null without a limit.</summary>
    public int? MostWorkers => blocking?.Length - 1;

    /// <summary>The most units that any allowed crew handles in a period; infinite without blocking.</summary>
    public double MostCapacity => mostCapacity.Value;

    /// <summary>The share of their time that this many workers lose; 1 for more than the aisles take.</summary>
    public double Blocking(int workers) => blocking is null || workers < 0 ? 0 : workers < blocking.Length ? blocking[workers] : 1;

    /// <summary>The most temporary workers beside this many permanent ones, by the ratio and the aisles.</summary>
    public int MostTemporary(int permanent) =>
        (int)Math.Max(0, Math.Min(Math.Floor(ratio * permanent + Tolerance), (MostWorkers ?? int.MaxValue) - (double)permanent));

    /// <summary>The units that a crew handles in a period.</summary>
    public double Capacity(int permanent, int temporary) =>
        UnitsPerWorker * (permanent + TemporaryProductivity * temporary) * (1 - Blocking(permanent + temporary));

    public double Cost(Crew crew) => crew.Permanent * PermanentCost + crew.Temporary.Sum(count => (double)count) * TemporaryCost;

    /// <summary>The cheapest crew that handles these units in each period, or null if none can.</summary>
    public Crew? Cheapest(ReadOnlySpan<long> units)
    {
        long peak = 0;
        foreach (var load in units)
        {
            peak = Math.Max(peak, load);
        }
        var unaided = Math.Ceiling(peak / UnitsPerWorker);
        if (peak > MostCapacity + Tolerance || unaided > int.MaxValue / 2)
        {
            return null;
        }
        var fewest = (int)Math.Max(0, Math.Floor(unaided / (1 + ratio * TemporaryProductivity)) - 2);
        var most = MostWorkers ?? (int)unaided;
        var temporary = new int[units.Length];
        Crew? best = null;
        var bestCost = double.PositiveInfinity;
        for (var permanent = fewest; permanent <= most && permanent * PermanentCost < bestCost; permanent++)
        {
            var cost = permanent * PermanentCost;
            for (var period = 0; period < units.Length && cost < bestCost; period++)
            {
                var needed = FewestTemporary(permanent, units[period]);
                temporary[period] = needed ?? 0;
                cost += needed * TemporaryCost ?? double.PositiveInfinity;
            }
            if (cost < bestCost)
            {
                (best, bestCost) = (new Crew(permanent, [.. temporary]), cost);
            }
        }
        return best;
    }

    /// <summary>The fewest temporary workers with whom a permanent crew handles these units, or null if none suffice.</summary>
    internal int? FewestTemporary(int permanent, double units)
    {
        // Blocking only lowers capacity, so no fewer can do than would without it.
        var unblocked = Math.Ceiling(((units - Tolerance) / UnitsPerWorker - permanent) / TemporaryProductivity - 1e-9);
        var most = MostTemporary(permanent);
        for (var temporary = (int)Math.Max(0, unblocked); temporary <= most && temporary < int.MaxValue; temporary++)
        {
            if (units <= Capacity(permanent, temporary) + Tolerance)
            {
                return temporary;
            }
        }
        return null;
    }

    internal static CrewModel ForPutaway(ScenarioSettings settings) =>
        new(settings, settings.PutawayRate, settings.TemporaryPutawayProductivity, null);

    internal static CrewModel ForPicking(ScenarioSettings settings, ImmutableArray<BlockingPoint> table) =>
        new(settings, settings.PickRate, settings.TemporaryPickProductivity, table.IsEmpty ? null : Interpolate(table));

    private static double[] Interpolate(ImmutableArray<BlockingPoint> table)
    {
        var blocking = new double[table.Max(point => point.Pickers) + 1];
        var last = new BlockingPoint(1, 0);
        foreach (var point in table.OrderBy(point => point.Pickers))
        {
            for (var pickers = last.Pickers + 1; pickers < point.Pickers; pickers++)
            {
                blocking[pickers] = last.Blocking + (point.Blocking - last.Blocking) * (pickers - last.Pickers) / (point.Pickers - last.Pickers);
            }
            blocking[point.Pickers] = point.Blocking;
            last = point;
        }
        return blocking;
    }
}
