using System.Collections.Immutable;

namespace Witp.Solver.Paper;

/// <summary>All inbound or all outbound shipments. An item is one product on one lane; a lane's items are consecutive.</summary>
internal sealed class Echelon
{
    private readonly int[] firstItems, products, quantities;
    private readonly double[] productWeights, weights;
    private readonly long[] laneUnits;

    /// <param name="productsOf">The products that a lane carries, in rising order.</param>
    /// <exception cref="MethodDeclinedException">There are too many items and periods to keep in memory.</exception>
    public Echelon(Scenario scenario, bool isInbound, Func<int, IEnumerable<int>> productsOf)
    {
        (IsInbound, Periods, Lanes) = (isInbound, scenario.Periods, isInbound ? scenario.InboundLanes : scenario.OutboundLanes);
        firstItems = new int[Lanes.Length + 1];
        List<int> all = [];
        for (var lane = 0; lane < Lanes.Length; lane++)
        {
            all.AddRange(productsOf(lane));
            firstItems[lane + 1] = all.Count;
        }
        PaperScope.RequireRoom(Math.Max(all.Count, scenario.Products.Length), Periods);
        products = [.. all];
        productWeights = [.. scenario.Products.Select(product => product.Weight)];
        quantities = new int[products.Length * Periods];
        (weights, laneUnits, Units) = (new double[Lanes.Length * Periods], new long[Lanes.Length * Periods], new long[Periods]);
    }

    public bool IsInbound { get; }
    public int Periods { get; }
    public ImmutableArray<Lane> Lanes { get; }
    public int Items => products.Length;

    /// <summary>The units of all lanes, by period.</summary>
    public long[] Units { get; }

    public int FirstItem(int lane) => firstItems[lane];
    public int Product(int item) => products[item];
    public double UnitWeight(int item) => productWeights[products[item]];
    public int Quantity(int item, int period) => quantities[item * Periods + period];
    public bool Ships(int lane, int period) => laneUnits[lane * Periods + period] > 0;

    /// <summary>The size of a shipment, which the paper calls ψ.</summary>
    public double Truckloads(int lane, int period) => Lanes[lane].Fill(weights[lane * Periods + period], 0);

    public void Ship(int lane, int item, int period, int units)
    {
        quantities[item * Periods + period] += units;
        Load(lane, period, units, units * UnitWeight(item));
    }

    public void Apply(Shift shift)
    {
        foreach (var (item, units) in shift.Parts)
        {
            quantities[item * Periods + shift.From] -= units;
            quantities[item * Periods + shift.To] += units;
        }
        Load(shift.Lane, shift.From, -shift.Units, -shift.Weight);
        Load(shift.Lane, shift.To, shift.Units, shift.Weight);
    }

    public double TransportCost() => weights.Select((weight, cell) =>
        Lanes[cell / Periods].Trucks(weight, 0) * Lanes[cell / Periods].Site.TruckCost + weight * Lanes[cell / Periods].Site.CostPerWeight).Sum();

    /// <summary>Only trucks count: the weight on a lane stays the same.</summary>
    public double TransportChange(Shift shift)
    {
        var lane = Lanes[shift.Lane];
        double from = weights[shift.Lane * Periods + shift.From], to = weights[shift.Lane * Periods + shift.To];
        return (lane.Trucks(from - shift.Weight, 0) - lane.Trucks(from, 0) + lane.Trucks(to + shift.Weight, 0) - lane.Trucks(to, 0)) * lane.Site.TruckCost;
    }

    public FlowTable ToFlows()
    {
        var rows = new Flow[quantities.Length - quantities.AsSpan().Count(0)];
        var count = 0;
        for (var lane = 0; lane < Lanes.Length; lane++)
        {
            for (var item = firstItems[lane]; item < firstItems[lane + 1]; item++)
            {
                for (var period = 0; period < Periods; period++)
                {
                    if (Quantity(item, period) is not 0 and var quantity)
                    {
                        rows[count++] = new Flow(lane, products[item], period, quantity);
                    }
                }
            }
        }
        return FlowTable.Adopt(rows, count);
    }

    private void Load(int lane, int period, long units, double weight)
    {
        var cell = lane * Periods + period;
        Units[period] += units;
        laneUnits[cell] += units;

        // An emptied shipment sheds the rounding that its weight has gathered.
        weights[cell] = laneUnits[cell] == 0 ? 0 : weights[cell] + weight;
    }
}
