using System.Collections.Immutable;
using static Witp.Solver.Wording;

namespace Witp.Solver;

/// <summary>The work that is due by each period must fit the aisles and the cap on workload, even if it is spread evenly.</summary>
internal static class LaborCheck
{
    /// <param name="picks">By the last period in which they can leave.</param>
    /// <param name="purchases">By the last period in which they can arrive.</param>
    public static void Run(Scenario scenario, long[] picks, long[] purchases, FindingList findings)
    {
        if (scenario.Picking.MostWorkers is not null)
        {
            CheckAisles(scenario, picks, findings);
        }
        if (scenario.Settings.MaxWorkload is { } cap)
        {
            CheckWorkload(scenario, cap, picks, purchases, findings);
        }
    }

    public static bool AnyOpen(ImmutableArray<Lane> lanes, int period) => lanes.Any(lane => lane.IsOpen(period));

    private static void CheckAisles(Scenario scenario, long[] picks, FindingList findings)
    {
        var busiest = Busiest(scenario, period => picks[period], period => AnyOpen(scenario.OutboundLanes, period));
        if (busiest.Mean > Limits.MostPicks(scenario))
        {
            var words = new Wording(scenario);
            var (whole, over) = (Number(Math.Ceiling(busiest.Mean)), Over(words, busiest, "stores can be served"));
            var message = $"{Capitalized(words.AisleLimit)}; " + (scenario.IsCyclic
                ? $"demand averages {whole}{over}."
                : $"{Count((long)busiest.Total, "unit")} must leave by {words.Period(busiest.Last)}{Spread(words, busiest, whole, over)}.");
            findings.Add(Finding.Of(FindingKind.Aisles, message, Limits.AisleCell, words, RaisePickRate.For(scenario, busiest.Mean), new WidenAisles()));
        }
    }

    private static void CheckWorkload(Scenario scenario, double cap, long[] picks, long[] purchases, FindingList findings)
    {
        var arrivals = Workforce.UnitsByPeriod(scenario, scenario.Data.Arrivals.Of(Flow.Warehouse));
        var busiest = Busiest(scenario, period => scenario.Workload(purchases[period] + arrivals[period], picks[period]),
            period => arrivals[period] > 0 || AnyOpen(scenario.OutboundLanes, period) || AnyOpen(scenario.InboundLanes, period));
        var mostArriving = arrivals.Max();
        var hours = Math.Max(busiest.Mean, scenario.Workload(mostArriving, 0));
        if (hours > Limits.Padded(cap, hours))
        {
            var words = new Wording(scenario);
            var (mean, over) = (Number(RoundUp(hours)), Over(words, busiest, "the warehouse can work"));
            var message = $"{Capitalized(words.WorkloadLimit)}; " + (hours > busiest.Mean
                ? $"putting away the {Count(mostArriving, "unit")} arriving {words.During(Array.IndexOf(arrivals, mostArriving))} takes {mean}."
                : scenario.IsCyclic ? $"putaway and picking average {mean}{over}."
                : $"{Number(RoundUp(busiest.Total))} hours of putaway and picking are due by {words.Period(busiest.Last)}{Spread(words, busiest, mean, over)}.");
            findings.Add(Finding.Of(FindingKind.Workload, message, Limits.WorkloadCell, words, new RaiseWorkloadCap(hours)));
        }
    }

    // Work can be done early but never late. A cycle has no start, so there only the whole of it counts.
    private static Stretch Busiest(Scenario scenario, Func<int, double> due, Func<int, bool> isOpen)
    {
        Stretch busiest = default, stretch = default;
        for (var period = 0; period < scenario.Periods; period++)
        {
            stretch = new Stretch(period, stretch.Open + (isOpen(period) ? 1 : 0), stretch.Total + due(period));
            busiest = scenario.IsCyclic || stretch.Mean > busiest.Mean ? stretch : busiest;
        }
        return busiest;
    }

    private static string Over(Wording words, Stretch stretch, string condition) =>
        stretch.Open > stretch.Last ? "" : $" over the {Count(stretch.Open, words.Noun)} when {condition}";

    private static string Spread(Wording words, Stretch stretch, string mean, string over) => stretch.Last == 0 ? "" : $", or {mean} a {words.Noun}{over}";

    /// <summary>The periods from the first to <paramref name="Last"/>, how many of them are open, and the work due in them.</summary>
    private readonly record struct Stretch(int Last, int Open, double Total)
    {
        public double Mean => Open > 0 ? Total / Open : 0;
    }
}
