namespace Witp.Solver.Paper;

/// <summary>
/// The paper asks only that the first solution meet demand. Its moves never split a shipment of under a truckload, so the start
/// matters: each store is served at its own cheapest regular interval, and vendors deliver just in time.
/// </summary>
internal static class InitialSolution
{
    /// <returns>Null if the run had to stop first.</returns>
    public static PaperSolution? Build(Scenario scenario, bool countsLabor, Func<bool> mustStop)
    {
        var periods = scenario.Periods;
        var outbound = new Echelon(scenario, isInbound: false, store => ProductsIn(scenario.Demand.Of(store)));
        var picked = new int[scenario.Products.Length * periods];
        for (var store = 0; store < scenario.Stores.Length; store++)
        {
            if (mustStop())
            {
                return null;
            }
            var rhythm = CheapestRhythm(scenario, store);
            var item = outbound.FirstItem(store);
            foreach (var demand in scenario.Demand.Of(store))
            {
                item += outbound.Product(item) == demand.Product ? 0 : 1;
                var period = rhythm.DeliveryFor(demand.Period);
                outbound.Ship(store, item, period, demand.Quantity);
                picked[demand.Product * periods + period] += demand.Quantity;
            }
        }

        var supplied = Enumerable.Range(0, scenario.Products.Length)
            .Where(product => picked.AsSpan(product * periods, periods).ContainsAnyExcept(0))
            .ToLookup(product => FullTruckBound.CheapestVendor(scenario, product));
        var inbound = new Echelon(scenario, isInbound: true, vendor => supplied[vendor]);
        for (var vendor = 0; vendor < scenario.Vendors.Length; vendor++)
        {
            for (var item = inbound.FirstItem(vendor); item < inbound.FirstItem(vendor + 1); item++)
            {
                for (var period = 0; period < periods; period++)
                {
                    inbound.Ship(vendor, item, period, picked[inbound.Product(item) * periods + period]);
                }
            }
        }
        return mustStop() ? null : new PaperSolution(scenario, countsLabor, inbound, outbound);
    }

    private static List<int> ProductsIn(ReadOnlySpan<Flow> demand)
    {
        List<int> products = [];
        foreach (var row in demand)
        {
            if (products.Count == 0 || products[^1] != row.Product)
            {
                products.Add(row.Product);
            }
        }
        return products;
    }

    private static Rhythm CheapestRhythm(Scenario scenario, int store)
    {
        var due = new (double Weight, double Volume, double Holding)[scenario.Periods];
        foreach (var (_, index, period, units) in scenario.Demand.Of(store))
        {
            var product = scenario.Products[index];
            due[period] = (due[period].Weight + units * product.Weight, due[period].Volume + units * product.Volume,
                due[period].Holding + units * scenario.HoldingCost(store, index));
        }

        // Delivering in every period leaves no stock, so some rhythm always fits the store.
        var lane = scenario.OutboundLanes[store];
        double CostOf(Rhythm rhythm)
        {
            double cost = 0, weight = 0, volume = 0, holding = 0;
            for (var step = due.Length - 1; step >= 0; step--)
            {
                var period = (rhythm.First + step) % due.Length;
                if (volume > scenario.Space(store))
                {
                    return double.PositiveInfinity;
                }
                cost += holding;
                (weight, volume, holding) = (weight + due[period].Weight, volume + due[period].Volume, holding + due[period].Holding);
                if (rhythm.DeliveryFor(period) == period)
                {
                    cost += lane.Trucks(weight, 0) * lane.Site.TruckCost;
                    (weight, volume, holding) = (0, 0, 0);
                }
            }
            return cost;
        }

        // Stores begin in different periods, which spreads the picking.
        return Enumerable.Range(1, due.Length).Select(deliveries => new Rhythm(store % due.Length, deliveries, due.Length)).MinBy(CostOf);
    }

    /// <summary>Deliveries spread evenly around the cycle, each covering demand up to the next.</summary>
    private readonly record struct Rhythm(int First, int Deliveries, int Periods)
    {
        public int DeliveryFor(int period)
        {
            var delivery = (period - First + Periods) % Periods * Deliveries / Periods;
            return (First + (delivery * Periods + Deliveries - 1) / Deliveries) % Periods;
        }
    }
}
