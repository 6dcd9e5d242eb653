using static Witp.Solver.Wording;

namespace Witp.Solver;

/// <summary>The warehouse's opening stock and arrivals must fit its space, less what can have left for the stores.</summary>
internal sealed class WarehouseSpaceCheck(Scenario scenario)
{
    private readonly bool applies = !scenario.IsCyclic && scenario.Settings.WarehouseSpace is not null;

    // By period: the most volume that the stores can have taken so far.
    private readonly double[] outlet = new double[scenario.Periods];
    private double turnover;

    public void AddOutlet(StoreMinimum minimum)
    {
        var lane = scenario.OutboundLanes[minimum.Store];
        double taken = 0;
        for (var period = 0; applies && period < scenario.Periods; period++)
        {
            if (lane.IsOpen(period) && lane.SitePeriod(period) is { } arrival)
            {
                taken = minimum.Received[arrival] + Math.Max(0, Limits.Padded(scenario.Space(minimum.Store), 0) - minimum.Volume[arrival]);
            }
            outlet[period] += taken;
        }
        turnover += minimum.Turnover;
    }

    public void Run(FindingList findings)
    {
        if (applies)
        {
            Check(findings);
        }
    }

    private void Check(FindingList findings)
    {
        var (supplied, loose, bulkiest) = Supplies();
        var mostPicks = Math.Min(Limits.MostPicks(scenario), Limits.Padded(scenario.Settings.MaxWorkload ?? double.PositiveInfinity, 0) * scenario.Settings.PickRate);
        (int Period, double Volume, string Cause) worst = (0, 0, "");
        double supply = 0, broken = 0, picks = 0;
        for (var period = 0; period < scenario.Periods; period++)
        {
            (supply, broken) = (supply + supplied[period], broken + loose[period]);
            picks += bulkiest > 0 && LaborCheck.AnyOpen(scenario.OutboundLanes, period) ? mostPicks : 0;
            var (volume, cause) = picks == 0 || outlet[period] == 0 ? (supply, "none of it can have left by then")
                : outlet[period] <= picks * bulkiest ? (supply - outlet[period], "the stores have no space for it")
                : (supply - picks * bulkiest, "no more can be picked by then");
            (volume, cause) = broken > volume ? (broken, "parts of cases cannot be shipped") : (volume, cause);
            worst = volume > worst.Volume ? (period, volume, cause) : worst;
        }
        if (worst.Volume > Limits.Padded(scenario.Space(Flow.Warehouse), turnover + supply))
        {
            var words = new Wording(scenario);
            var goods = scenario.Data.Arrivals.Of(Flow.Warehouse) is { IsEmpty: false } ? "opening stock and arrivals" : "opening stock";
            var message = $"{Capitalized(words.SpaceLimit(Flow.Warehouse))}, but still holds at least {words.Volume(RoundUp(worst.Volume))} of its {goods} at the end of {words.Period(worst.Period)}, because {worst.Cause}.";
            findings.Add(Finding.Of(FindingKind.WarehouseSpace, message, Limits.SpaceCell(Flow.Warehouse), words, new RaiseSpace(Flow.Warehouse, worst.Volume)));
        }
    }

    /// <summary>By period, the volume that comes in and the change in the volume that is not whole cases; and the largest unit.</summary>
    private (double[] Supplied, double[] Loose, double Bulkiest) Supplies()
    {
        var (supplied, loose, bulkiest) = (new double[scenario.Periods], new double[scenario.Periods], 0.0);
        var parts = new long[scenario.Products.Length];
        foreach (var (_, index, period, quantity) in (Flow[])[.. scenario.Data.Stock.Of(Flow.Warehouse), .. scenario.Data.Arrivals.Of(Flow.Warehouse)])
        {
            var (product, before) = (scenario.Products[index], parts[index]);
            parts[index] = (before + quantity) % product.CasePack;
            supplied[period] += quantity * product.Volume;
            loose[period] += (parts[index] - before) * product.Volume;
            bulkiest = Math.Max(bulkiest, product.Volume);
        }
        return (supplied, loose, bulkiest);
    }
}
