namespace Witp.Solver;

/// <summary>The smallest changes that let a lane carry a shipment in time.</summary>
internal sealed class LaneRemedies
{
    private readonly Scenario scenario;
    private readonly SiteType type;
    private readonly int site;
    private readonly Lane lane;
    private readonly bool[] siteClosed;

    public LaneRemedies(Scenario scenario, SiteType type, int site)
    {
        (this.scenario, this.type, this.site) = (scenario, type, site);
        lane = (type == SiteType.Vendor ? scenario.InboundLanes : scenario.OutboundLanes)[site];
        siteClosed = new bool[scenario.Periods];
        foreach (var closure in scenario.Data.Closed)
        {
            siteClosed[closure.Period] |= closure.Type == type && closure.Site == site;
        }
    }

    /// <summary>The longest lead time with which goods arrive by this period of an open horizon, if any does.</summary>
    public CutLeadTime? ShorterLeadTime(int deadline)
    {
        for (var leadTime = Math.Min(lane.Site.LeadTime - 1, deadline); leadTime >= 0; leadTime--)
        {
            for (var arrival = leadTime; arrival <= deadline; arrival++)
            {
                var (atWarehouse, atSite) = type == SiteType.Vendor ? (arrival, arrival - leadTime) : (arrival - leadTime, arrival);
                if (!scenario.IsWarehouseClosed(atWarehouse) && !siteClosed[atSite])
                {
                    return new CutLeadTime(lane.Site, leadTime);
                }
            }
        }
        return null;
    }

    /// <summary>The fewest closures to lift for goods to arrive by this period, if that is enough. In a cycle it always is.</summary>
    public Reopen? FewerClosures(int deadline)
    {
        Closure[]? fewest = null;
        for (var period = scenario.Periods - 1; period >= 0 && fewest?.Length != 1; period--)
        {
            if (lane.SitePeriod(period) is { } atSite && (type == SiteType.Vendor ? period : atSite) <= deadline)
            {
                Closure[] inTheWay =
                [
                    .. scenario.IsWarehouseClosed(period) ? [new Closure(SiteType.Warehouse, 0, period)] : Array.Empty<Closure>(),
                    .. siteClosed[atSite] ? [new Closure(type, site, atSite)] : Array.Empty<Closure>(),
                ];
                fewest = fewest?.Length <= inTheWay.Length ? fewest : inTheWay;
            }
        }
        return fewest is null ? null : new Reopen(fewest);
    }
}
