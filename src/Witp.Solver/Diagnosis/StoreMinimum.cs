namespace Witp.Solver;

/// <summary>A store's stock of a product is below its floor before any delivery can come.</summary>
/// <param name="First">The first such period.</param>
/// <param name="Worst">The period by which the most is missing.</param>
internal readonly record struct Shortage(int Product, int First, int Worst, int Missing);

/// <summary>
/// What a store gets and holds if every delivery comes at the last moment. No plan has delivered less by any period, or
/// holds less in any. A cycle may open with any part of a case, so there it counts single units.
/// </summary>
internal sealed class StoreMinimum
{
    private readonly Scenario scenario;
    private readonly Action<Flow> need;

    // By the store's period: the warehouse's period of the last shipment that has arrived, and when it did; -1 for none.
    private readonly int[] lastShipped, lastArrived;

    /// <param name="need">Told of each quantity, by the last period in which it can leave the warehouse.</param>
    public StoreMinimum(Scenario scenario, int store, Action<Flow> need)
    {
        (this.scenario, this.need, Store) = (scenario, need, store);
        var periods = scenario.Periods;
        (lastShipped, lastArrived, Volume, Received) = (new int[periods], new int[periods], new double[periods], new double[periods]);
        FindDeliveries();
        if (scenario.IsCyclic)
        {
            FollowCycle();
        }
        else
        {
            FollowProducts();
        }
        for (var period = 1; period < periods; period++)
        {
            Volume[period] += Volume[period - 1];
            Received[period] += Received[period - 1];
        }
    }

    public int Store { get; }

    /// <summary>By the store's period: the least volume in stock at its end.</summary>
    public double[] Volume { get; }

    /// <summary>By the store's period: the least volume delivered so far, in an open horizon.</summary>
    public double[] Received { get; }

    /// <summary>The volume of everything that passes through, for judging rounding errors.</summary>
    public double Turnover { get; private set; }

    public List<Shortage> Shortages { get; } = [];

    /// <summary>The store's period in which the first shipment can arrive, if any can.</summary>
    public int? FirstDelivery { get; private set; }

    /// <summary>The store's period of the last delivery that can serve this period; -1 for none.</summary>
    public int LastDelivery(int period) => lastArrived[period];

    private void FindDeliveries()
    {
        var lane = scenario.OutboundLanes[Store];
        Array.Fill(lastShipped, -1);
        for (var period = 0; period < scenario.Periods; period++)
        {
            if (lane.IsOpen(period))
            {
                lastShipped[lane.SitePeriod(period)!.Value] = period;
            }
        }
        var last = -1;
        for (var round = scenario.IsCyclic ? 0 : 1; round < 2; round++)
        {
            for (var period = 0; period < scenario.Periods; period++)
            {
                lastArrived[period] = last = lastShipped[period] >= 0 ? period : last;
                FirstDelivery ??= last >= 0 ? last : null;
            }
        }
        for (var period = 0; period < scenario.Periods; period++)
        {
            lastShipped[period] = lastArrived[period] < 0 ? -1 : lastShipped[lastArrived[period]];
        }
    }

    private void FollowCycle()
    {
        foreach (var terms in scenario.TermsAt(Store))
        {
            Book(0, terms.SafetyStock * scenario.Products[terms.Product].Volume);
        }
        foreach (var row in FirstDelivery is null ? [] : scenario.Demand.Of(Store))
        {
            need(row with { Period = lastShipped[row.Period] });
            if (lastArrived[row.Period] is var arrival && arrival != row.Period)
            {
                var volume = row.Quantity * scenario.Products[row.Product].Volume;
                Book(arrival, volume);
                Book(row.Period, -volume);
                Book(0, arrival > row.Period ? volume : 0);
            }
        }
    }

    private void FollowProducts()
    {
        var demand = new FlowCursor(scenario.Demand.Of(Store));
        var stock = new FlowCursor(scenario.Data.Stock.Of(Store));
        var arrivals = new FlowCursor(scenario.Data.Arrivals.Of(Store));
        var terms = scenario.TermsAt(Store);
        while (Math.Min(Math.Min(demand.Product, stock.Product), Math.Min(arrivals.Product, terms.IsEmpty ? int.MaxValue : terms[0].Product)) is var product and < int.MaxValue)
        {
            var safety = 0;
            if (!terms.IsEmpty && terms[0].Product == product)
            {
                safety = terms[0].SafetyStock;
                terms = terms[1..];
            }
            FollowProduct(product, safety, stock.Take(product, 0), ref demand, ref arrivals);
        }
    }

    private void FollowProduct(int product, int safety, long opening, ref FlowCursor demand, ref FlowCursor arrivals)
    {
        var (pack, volume) = (scenario.Products[product].CasePack, scenario.Products[product].Volume);
        var shortage = new Shortage(product, -1, -1, 0);
        var spare = opening - safety;
        Book(0, opening * volume);
        for (var period = 0; period < int.MaxValue; period = Math.Min(demand.PeriodOf(product), arrivals.PeriodOf(product)))
        {
            long change = arrivals.Take(product, period) - demand.Take(product, period);
            Book(period, change * volume);
            spare += change;
            if (spare >= 0)
            {
                continue;
            }
            var (arrival, units) = (lastArrived[period], (int)-spare);
            if (arrival < 0)
            {
                // As if the missing units turned up, so that the other checks still ask for no more than any remedy leaves.
                shortage = new Shortage(product, shortage.Missing == 0 ? period : shortage.First, period, shortage.Missing + units);
                Book(period, units * volume);
            }
            else
            {
                units = pack == 1 ? units : (units + pack - 1) / pack * pack;
                need(new Flow(Store, product, lastShipped[period], units));
                Book(arrival, units * volume);
                Received[arrival] += units * volume;
            }
            spare += units;
        }
        if (shortage.Missing > 0)
        {
            Shortages.Add(shortage);
        }
    }

    private void Book(int period, double volume)
    {
        Volume[period] += volume;
        Turnover += Math.Abs(volume);
    }

    /// <summary>Reads one site's rows in order.</summary>
    private ref struct FlowCursor(ReadOnlySpan<Flow> rows)
    {
        private readonly ReadOnlySpan<Flow> rows = rows;
        private int next;

        public readonly int Product => next < rows.Length ? rows[next].Product : int.MaxValue;

        public readonly int PeriodOf(int product) => Product == product ? rows[next].Period : int.MaxValue;

        public int Take(int product, int period) => PeriodOf(product) == period ? rows[next++].Quantity : 0;
    }
}
