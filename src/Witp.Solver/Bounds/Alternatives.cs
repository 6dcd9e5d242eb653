using System.Runtime.Intrinsics;

namespace Witp.Solver;

/// <summary>
/// In the bound, the ways to get a product without its first vendor's trucks: the warehouse's own lots, each at a price,
/// and other vendors, whose trucks are paid for by the room used.
/// </summary>
internal sealed class Alternatives
{
    private readonly Network network;
    private readonly double[] prices, leastPrices, usage, steps;

    // By product and due period, for the products that have any alternative.
    private readonly Option[]?[] options;

    public Alternatives(Problem problem)
    {
        network = problem.Network;
        var (scenario, supply) = (network.Scenario, network.Supply);
        options = [.. network.Cases.Select((_, product) =>
            supply.FirstLot(product) < supply.FirstLot(product + 1) || scenario.VendorsOf(product).Length > 1 ? new Option[network.Periods] : null)];
        var cheapestHolding = scenario.Products.Select(product => product.StoreHoldingCost).ToArray();
        foreach (var terms in scenario.Data.StoreProducts)
        {
            cheapestHolding[terms.Product] = Math.Min(cheapestHolding[terms.Product], terms.HoldingCost ?? double.MaxValue);
        }
        var cheapestFreight = scenario.Stores.Select(store => store.CostPerWeight).DefaultIfEmpty().Min();
        var longestLead = scenario.Stores.Select(store => store.LeadTime).DefaultIfEmpty().Max();

        // A case that no need takes is held to the end, at the warehouse or, as surplus, at a store.
        double Leftover(Lot lot, Case item) => Math.Min(
            item.WarehouseHolding * (network.Periods - lot.Period),
            item.Weight * cheapestFreight + Math.Min(item.WarehouseHolding, item.Units * cheapestHolding[lot.Product]) * Math.Max(0, network.Periods - lot.Period - longestLead));
        double Bought(Case item) => item.Weight * scenario.Vendors[item.Vendor].CostPerWeight + item.Units * problem.PutawayPrice;
        leastPrices = [.. supply.Lots.Select(lot => -Leftover(lot, network.Cases[lot.Product]))];
        prices = [.. supply.Lots.Select((lot, index) => supply.Leftover[index] > 0 ? leastPrices[index] : Math.Max(leastPrices[index], Bought(network.Cases[lot.Product])))];
        steps = [.. supply.Lots.Select(lot => network.Cases[lot.Product]).Select(item => item.WarehouseHolding + 0.2 * Bought(item) + 1e-6)];
        usage = new double[prices.Length];
        Constant = supply.Holding - supply.Lots.Sum(lot => lot.Cases * network.Cases[lot.Product].WarehouseHolding * (network.Periods - lot.Period));
    }

    /// <summary>The cost of holding the loose units that never make up a case.</summary>
    public double Constant { get; }

    /// <summary>What the lots earn at their prices, which comes off the bound.</summary>
    public double Earnings => network.Supply.Lots.Zip(prices, (lot, price) => lot.Cases * price).Sum();

    /// <summary>The most that a case of any lot is paid to be taken, which matters for the size of rounding errors.</summary>
    public double Subsidy(int product) => Enumerable.Range(network.Supply.FirstLot(product), network.Supply.FirstLot(product + 1) - network.Supply.FirstLot(product))
        .Select(lot => -leastPrices[lot]).DefaultIfEmpty().Max();

    /// <summary>By due period, or null for a product without alternatives.</summary>
    public Option[]? Of(int product) => options[product];

    /// <summary>Starts a round: finds each product's best lot and best other vendor for each due period.</summary>
    public void Begin(LaneRelaxation[] vendors, ReadOnlySpan<double> laborPrices)
    {
        Array.Clear(usage);
        for (var product = 0; product < options.Length; product++)
        {
            if (options[product] is not { } row)
            {
                continue;
            }
            var item = network.Cases[product];
            var best = new Option(float.PositiveInfinity, 0, 0, 0);
            var latest = 0;
            var lot = network.Supply.FirstLot(product);
            for (var period = 0; period < network.Periods; period++)
            {
                for (; lot < network.Supply.FirstLot(product + 1) && network.Supply.Lots[lot].Period <= period; lot++)
                {
                    best = prices[lot] < best.Cost ? new Option((float)prices[lot], ~lot, period, 0) : best;
                    latest = period;
                }
                foreach (var vendor in network.Scenario.VendorsOf(product))
                {
                    var lane = network.Scenario.InboundLanes[vendor];
                    var cost = item.Weight * lane.Site.CostPerWeight + item.Units * laborPrices[period] + vendors[vendor].Gauge.Fill(item) * vendors[vendor].LoadPrice(period);
                    best = vendor != item.Vendor && lane.IsOpen(period) && cost <= best.Cost ? new Option((float)cost, vendor, period, 0) : best;
                    latest = vendor != item.Vendor && lane.IsOpen(period) ? period : latest;
                }
                row[period] = best with { Lag = Math.Min(period - latest, LagCosts.Far) };
            }
            if (network.IsCyclic)
            {
                Array.Fill(row, best);
            }
        }
    }

    /// <summary>Notes that a need is served from a lot or by another vendor.</summary>
    public void Take(Option option, in Need need, LaneRelaxation[] vendors)
    {
        if (option.Source < 0)
        {
            usage[~option.Source] += need.Cases;
            return;
        }
        var (item, lane) = (network.Cases[need.Product], vendors[option.Source]);
        lane.Carry(option.Period, Vector256.CreateScalar((float)need.Cases * item.Units), Vector256.CreateScalar((float)(need.Cases * lane.Gauge.Fill(item))));
    }

    /// <summary>Raises the price of lots that were asked for too often.</summary>
    public void Reprice(double step)
    {
        for (var lot = 0; lot < prices.Length; lot++)
        {
            var excess = Math.Clamp(usage[lot] / network.Supply.Lots[lot].Cases - 1, -1, 1);
            prices[lot] = Math.Max(leastPrices[lot], prices[lot] + step * steps[lot] * excess);
        }
    }

    /// <summary>A lot (as its bitwise complement) or a vendor, the period in which the case comes in, and its cost without holding. No alternative has a shorter lag.</summary>
    public readonly record struct Option(float Cost, int Source, int Period, int Lag);
}
