namespace Witp.Solver.Analysis;

/// <summary>The units that the warehouse handles by period under one draw of demand, and what the stores cannot meet on time.</summary>
internal sealed record StressOutcome(long[] Putaway, long[] Picked)
{
    public long RowsShort { get; set; }
    public long UnitsLate { get; set; }
    public long UnitsDemanded { get; set; }
}

/// <summary>
/// Follows each product at each store through the horizon, as <see cref="StressTest"/> describes. A cycle is played twice
/// with the same demand and the second lap counted, so that its first periods inherit errors like any other.
/// </summary>
internal sealed class StressReplay
{
    private readonly Scenario scenario;
    private readonly Plan plan;
    private readonly int periods;
    private readonly int laps;
    private readonly long[] plannedPutaway;
    private readonly long[] plannedPicks;

    // For each product of each store's demand, in order: its planned closing stock in the first period.
    private readonly List<long> firstLevels = [];

    // By product and period: planned purchases, and how far picks differ from the plan in the current draw.
    private readonly long[] purchases;
    private readonly long[] extraPicks;

    // One product at one store, by the store's periods.
    private readonly long[] forecast;
    private readonly long[] actual;
    private readonly long[] deliveries;
    private readonly long[] arrivals;
    private readonly int[] pickPeriods;
    private readonly long[] corrections;

    public StressReplay(Scenario scenario, Plan plan)
    {
        (this.scenario, this.plan, periods, laps) = (scenario, plan, scenario.Periods, scenario.IsCyclic ? 2 : 1);
        plannedPutaway = Workforce.PutawayUnits(scenario, plan.Inbound);
        plannedPicks = Workforce.UnitsByPeriod(scenario, plan.Outbound.Rows);
        purchases = new long[scenario.Products.Length * periods];
        extraPicks = new long[purchases.Length];
        (forecast, actual, deliveries, arrivals) = (new long[periods], new long[periods], new long[periods], new long[periods]);
        (pickPeriods, corrections) = (new int[periods], new long[laps * periods]);
        foreach (var flow in plan.Inbound.Rows)
        {
            purchases[flow.Product * periods + flow.Period] += flow.Quantity;
        }
        var ledger = new StockLedger(scenario, plan);
        for (var store = 0; store < scenario.Stores.Length; store++)
        {
            ledger.Load(store);
            for (var demand = scenario.Demand.Of(store); !demand.IsEmpty;)
            {
                firstLevels.Add(ledger.Levels(Take(ref demand, demand[0].Product)[0].Product)[0]);
            }
        }
    }

    public StressOutcome Play(DemandDraw draw, CancellationToken cancel)
    {
        var outcome = new StressOutcome([.. plannedPutaway], [.. plannedPicks]);
        Array.Clear(extraPicks);
        var series = 0;
        foreach (var (store, lane) in scenario.OutboundLanes.Index())
        {
            cancel.ThrowIfCancellationRequested();
            var shipments = plan.Outbound.Of(store);
            var onTheWay = scenario.Data.Arrivals.Of(store);
            for (var demand = scenario.Demand.Of(store); !demand.IsEmpty;)
            {
                var product = demand[0].Product;
                Load(lane, draw, Take(ref demand, product), Take(ref shipments, product), Take(ref onTheWay, product));
                Sell(product, lane.Site.LeadTime, firstLevels[series++], outcome);
            }
        }
        for (var product = 0; product < scenario.Products.Length; product++)
        {
            Reorder(product, outcome);
        }
        return outcome;
    }

    /// <summary>Cuts one product's rows off the front of a site's rows, skipping earlier products.</summary>
    private static ReadOnlySpan<Flow> Take(scoped ref ReadOnlySpan<Flow> rows, int product)
    {
        var start = 0;
        while (start < rows.Length && rows[start].Product < product)
        {
            start++;
        }
        var end = start;
        while (end < rows.Length && rows[end].Product == product)
        {
            end++;
        }
        var taken = rows[start..end];
        rows = rows[end..];
        return taken;
    }

    private void Load(Lane lane, DemandDraw draw, ReadOnlySpan<Flow> demand, ReadOnlySpan<Flow> shipments, ReadOnlySpan<Flow> onTheWay)
    {
        Array.Clear(forecast);
        Array.Clear(actual);
        Array.Clear(deliveries);
        Array.Clear(arrivals);
        foreach (var row in demand)
        {
            (forecast[row.Period], actual[row.Period]) = (row.Quantity, draw.Actual(row));
        }
        foreach (var row in shipments)
        {
            if (lane.SitePeriod(row.Period) is { } arrival)
            {
                (deliveries[arrival], pickPeriods[arrival]) = (row.Quantity, row.Period);
            }
        }
        foreach (var row in onTheWay)
        {
            arrivals[row.Period] = row.Quantity;
        }
    }

    private void Sell(int product, int leadTime, long firstLevel, StressOutcome outcome)
    {
        var pack = scenario.Products[product].CasePack;
        var stock = firstLevel + forecast[0] - deliveries[0] - arrivals[0];

        // Demand beyond the forecast that is known and not yet reordered.
        long owed = 0;
        Array.Clear(corrections);
        for (var step = 0; step < corrections.Length; step++)
        {
            var period = step % periods;
            var counted = step >= corrections.Length - periods;
            var due = step + leadTime;
            if (due < corrections.Length && deliveries[due % periods] > 0)
            {
                corrections[due] = Correction(owed, deliveries[due % periods], pack);
                owed -= corrections[due];
            }
            stock += deliveries[period] + corrections[step] + arrivals[period] - actual[period];
            owed += actual[period] - forecast[period];
            if (counted)
            {
                extraPicks[product * periods + pickPeriods[period]] += corrections[step];
                outcome.UnitsDemanded += actual[period];
                var late = Math.Clamp(-stock, 0, actual[period]);
                outcome.UnitsLate += late;
                outcome.RowsShort += late > 0 ? 1 : 0;
            }
        }
    }

    private void Reorder(int product, StressOutcome outcome)
    {
        long owed = 0;
        for (var step = 0; step < laps * periods; step++)
        {
            var period = step % periods;
            var cell = product * periods + period;
            owed += extraPicks[cell];
            var correction = purchases[cell] > 0 ? Correction(owed, purchases[cell], scenario.Products[product].CasePack) : 0;
            owed -= correction;
            if (step >= (laps - 1) * periods)
            {
                outcome.Picked[period] += extraPicks[cell];
                outcome.Putaway[period] += correction;
            }
        }
    }

    /// <summary>Whole cases, rounded up, and never so few that the shipment turns negative.</summary>
    private static long Correction(long owed, long planned, int pack) => Math.Max(-planned, (long)Math.Ceiling(owed / (double)pack) * pack);
}
