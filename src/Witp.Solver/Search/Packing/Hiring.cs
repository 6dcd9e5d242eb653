namespace Witp.Solver;

/// <summary>One activity's crew in a packing, kept in step with the capacities of its limits.</summary>
/// <param name="menu">The crews on offer.</param>
/// <param name="limits">The packing's limits.</param>
/// <param name="first">The activity's first limit.</param>
/// <param name="given">By period: the units that are handled whatever the plan.</param>
internal sealed class Hiring(CrewMenu menu, Limit[] limits, int first, long[] given)
{
    private readonly double[] loads = new double[given.Length], prices = new double[given.Length], capacities = new double[given.Length];

    public Span<Limit> Limits => limits.AsSpan(first, given.Length);

    public bool IsPaid => menu.IsPaid;

    /// <summary>Whether the crew is overloaded in some period, and more workers are to be had.</summary>
    public bool IsShort => IsPaid && Limits.ToArray().Any(limit => limit.IsBroken && limit.Load < menu.Model.MostCapacity);

    /// <summary>Hires the crew that answers the present loads and prices best; gives its permanent size.</summary>
    public int Respond(int permanent, bool keepPermanent)
    {
        if (!IsPaid)
        {
            return permanent;
        }
        double stiffness = 0;
        foreach (var limit in Limits)
        {
            stiffness = Math.Max(stiffness, limit.Stiffness);
        }
        for (var period = 0; period < given.Length; period++)
        {
            (loads[period], prices[period], Limits[period].Stiffness) = (Limits[period].Load + given[period], Limits[period].Price, stiffness);
        }
        permanent = menu.Respond(permanent, loads, prices, stiffness, keepPermanent, capacities);
        for (var period = 0; period < given.Length; period++)
        {
            Limits[period].Capacity = capacities[period] - given[period];
        }
        return permanent;
    }

    /// <summary>Hires the cheapest crew that handles the loads as they are; null if none can.</summary>
    public (int Permanent, double Cost)? Fit()
    {
        var units = new long[given.Length];
        for (var period = 0; period < given.Length; period++)
        {
            units[period] = (long)Math.Round(Limits[period].Load) + given[period];
        }
        if (!IsPaid)
        {
            return units.Max() <= menu.Model.MostCapacity + Evaluator.Tolerance ? (0, 0) : null;
        }
        if (menu.Model.Cheapest(units) is not { } crew)
        {
            return null;
        }
        for (var period = 0; period < given.Length; period++)
        {
            Limits[period].Capacity = menu.Model.Capacity(crew.Permanent, crew.Temporary[period]) - given[period];
        }
        return (crew.Permanent, menu.Model.Cost(crew));
    }
}
