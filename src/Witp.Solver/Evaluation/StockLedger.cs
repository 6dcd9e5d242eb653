using System.Runtime.InteropServices;

namespace Witp.Solver;

/// <summary>
/// The closing stock that a plan leaves of each product, one site at a time, so that millions of rows need little
/// memory. Not safe for several threads.
/// </summary>
public sealed class StockLedger(Scenario scenario, Plan plan)
{
    private readonly int periods = scenario.Periods;

    // A product's place in the levels, plus one; 0 for a product that the site never sees.
    private readonly int[] slots = new int[scenario.Products.Length];
    private readonly List<int> products = [];
    private readonly List<long> imbalances = [];
    private long[] levels = [];

    /// <summary>The products that the loaded site receives, holds or needs, in no particular order.</summary>
    public ReadOnlySpan<int> Products => CollectionsMarshal.AsSpan(products);

    /// <summary>The closing stock by period of one of <see cref="Products"/>.</summary>
    public ReadOnlySpan<long> Levels(int product) => Series(product);

    /// <summary>What arrives less what leaves over the horizon; 0 in a sound cycle.</summary>
    internal long Imbalance(int product) => imbalances[slots[product] - 1];

    /// <summary>Works out the stock at a store or at <see cref="Flow.Warehouse"/>.</summary>
    public void Load(int site)
    {
        products.ForEach(product => slots[product] = 0);
        products.Clear();
        imbalances.Clear();
        Book(scenario.Data.Stock.Of(site), 1);
        Book(scenario.Data.Arrivals.Of(site), 1);
        if (site == Flow.Warehouse)
        {
            Book(plan.Inbound.Rows, 1);
            Book(plan.Outbound.Rows, -1);
        }
        else
        {
            BookStore(site);
        }
        foreach (var product in products)
        {
            Accumulate(Series(product), scenario.SafetyStock(site, product));
        }
    }

    private void BookStore(int store)
    {
        Book(scenario.Demand.Of(store), -1);
        var lane = scenario.OutboundLanes[store];
        foreach (var shipment in plan.Outbound.Of(store))
        {
            if (lane.SitePeriod(shipment.Period) is { } arrival)
            {
                Series(shipment.Product)[arrival] += shipment.Quantity;
            }
        }
        foreach (var terms in scenario.TermsAt(store))
        {
            Series(terms.Product);
        }
    }

    private void Book(ReadOnlySpan<Flow> flows, long sign)
    {
        foreach (var flow in flows)
        {
            Series(flow.Product)[flow.Period] += sign * flow.Quantity;
        }
    }

    private void Accumulate(Span<long> series, int safetyStock)
    {
        long level = 0, lowest = long.MaxValue;
        for (var period = 0; period < periods; period++)
        {
            series[period] = level += series[period];
            lowest = Math.Min(lowest, level);
        }
        imbalances.Add(level);
        if (scenario.IsCyclic)
        {
            // A cycle opens with the least stock that keeps every period at its floor.
            foreach (ref var stock in series)
            {
                stock += safetyStock - lowest;
            }
        }
    }

    private Span<long> Series(int product)
    {
        if (slots[product] == 0)
        {
            products.Add(product);
            slots[product] = products.Count;
            if (levels.Length < products.Count * periods)
            {
                Array.Resize(ref levels, Math.Min(2 * products.Count, slots.Length) * periods);
            }
            levels.AsSpan((products.Count - 1) * periods, periods).Clear();
        }
        return levels.AsSpan((slots[product] - 1) * periods, periods);
    }
}
