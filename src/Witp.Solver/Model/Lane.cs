namespace Witp.Solver;

/// <summary>
/// The road between the warehouse and one vendor or store, with lead time, closures, truck rates and truck sizes
/// resolved. Its periods are those in which the warehouse handles a shipment.
/// </summary>
public sealed class Lane
{
    internal const double TruckTolerance = 1e-9;

    private readonly ScenarioSettings settings;
    private readonly bool[] open;
    private readonly double[] truckCosts;

    internal Lane(Site site, ScenarioSettings settings, bool[] warehouseClosed, IEnumerable<Closure> closures, IEnumerable<TruckRate> rates)
    {
        Site = site;
        this.settings = settings;
        TruckCapacity = site.TruckCapacity ?? settings.TruckCapacity;
        TruckVolume = site.TruckVolume ?? settings.TruckVolume ?? double.PositiveInfinity;
        var closed = closures.Select(closure => closure.Period).ToHashSet();
        open = new bool[settings.Periods];
        truckCosts = new double[settings.Periods];
        for (var period = 0; period < settings.Periods; period++)
        {
            open[period] = !warehouseClosed[period] && SitePeriod(period) is { } atSite && !closed.Contains(atSite);
            truckCosts[period] = site.TruckCost;
        }
        foreach (var rate in rates)
        {
            truckCosts[rate.Period] = rate.Cost;
        }
    }

    public Site Site { get; }

    public double TruckCapacity { get; }

    /// <summary>Infinite where trucks fill by weight alone.</summary>
    public double TruckVolume { get; }

    /// <summary>Whether both ends are open, and within the horizon, for a shipment in this period.</summary>
    public bool IsOpen(int period) => open[period];

    public double TruckCost(int period) => truckCosts[period];

    /// <summary>When the vendor sends, or the store receives, this period's shipment; null outside an open horizon.</summary>
    public int? SitePeriod(int period)
    {
        var atSite = Site is Vendor ? period - Site.LeadTime : period + Site.LeadTime;
        var periods = settings.Periods;
        return settings.Horizon == Horizon.Cyclic ? (atSite % periods + periods) % periods
            : atSite >= 0 && atSite < periods ? atSite
            : null;
    }

    /// <summary>The load in trucks, before rounding up.</summary>
    public double Fill(double weight, double volume) => Math.Max(weight / TruckCapacity, volume / TruckVolume);

    public int Trucks(double weight, double volume) => (int)Math.Ceiling(Fill(weight, volume) - TruckTolerance);
}
