using System.Runtime.CompilerServices;

namespace Witp.Solver;

/// <summary>Cases of a product that must leave the warehouse for a store by some period. Holding is for a case and period.</summary>
internal readonly record struct Need(int Product, int Cases, float Holding);

/// <summary>One case of a product, and the vendor that the search first expects it from.</summary>
internal readonly record struct Case(int Units, double Weight, double Volume, double WarehouseHolding, int Vendor);

/// <summary>
/// A scenario as the search and the bound see it. Opening stock, arrivals, safety stock, case packs and store lead times
/// are folded into needs: whole cases, each due at the warehouse's dock in some period. What remains is to choose when
/// each case leaves, and where and when it comes in. A block is one store's needs for one period.
/// </summary>
internal sealed class Network
{
    private readonly int[] blockStarts;

    /// <param name="scenario">The scenario.</param>
    /// <param name="wholeCases">False to count single units, which relaxes the case packs.</param>
    /// <param name="threads">How many threads may build it.</param>
    public Network(Scenario scenario, bool wholeCases, int threads)
    {
        Scenario = scenario;
        (Periods, IsCyclic, Stores, Vendors) = (scenario.Periods, scenario.IsCyclic, scenario.Stores.Length, scenario.Vendors.Length);
        Cases = [.. scenario.Products.Select((product, index) =>
        {
            var units = wholeCases ? product.CasePack : 1;
            return new Case(units, units * product.Weight, units * product.Volume, units * product.WarehouseHoldingCost, CheapestVendor(index));
        })];
        LightestCase = Cases.Select(item => item.Weight).DefaultIfEmpty().Min();
        var stores = new StoreNeeds[Stores];
        Parallel.For(0, Stores, new ParallelOptions { MaxDegreeOfParallelism = threads }, store => stores[store] = new StoreNeeds(scenario, Cases, store));
        Needs = new Need[stores.Sum(store => store.Needs.Length)];
        blockStarts = new int[Stores * Periods + 1];
        StoreRoom = new double[Stores * Periods];
        foreach (var (index, store) in stores.Index())
        {
            store.Needs.CopyTo(Needs, blockStarts[index * Periods]);
            store.Room.CopyTo(StoreRoom, index * Periods);
            for (var period = 0; period < Periods; period++)
            {
                blockStarts[index * Periods + period + 1] = blockStarts[index * Periods + period] + store.Counts[period];
            }
        }
        Supply = new WarehouseSupply(this);
        StoreConstant = stores.Sum(store => store.Constant);
        Units = stores.Sum(store => store.Units);
        IsServable = stores.All(store => store.IsServable) && Supply.CoversEarlyNeeds;
    }

    public Scenario Scenario { get; }
    public int Periods { get; }
    public bool IsCyclic { get; }
    public int Stores { get; }
    public int Vendors { get; }

    /// <summary>By product.</summary>
    public Case[] Cases { get; }

    /// <summary>The least weight of any case.</summary>
    public double LightestCase { get; }

    /// <summary>Sorted by store, period, vendor and product.</summary>
    public Need[] Needs { get; }

    /// <summary>The units of all needs.</summary>
    public double Units { get; }

    /// <summary>By block: the space left for cases that arrive before they are due.</summary>
    public double[] StoreRoom { get; }

    public WarehouseSupply Supply { get; }

    /// <summary>What every plan pays for the weight of the needs, and to hold the stock that stores cannot avoid.</summary>
    public double StoreConstant { get; }

    /// <summary>False where some need cannot reach its store in time, whatever the plan.</summary>
    public bool IsServable { get; }

    /// <summary>The first need of a block (store × periods + period); the next block's is its end.</summary>
    public int FirstNeed(int block) => blockStarts[block];

    /// <summary>The period that many before this one: wrapped in a cycle (for lags below its length), else possibly negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Before(int period, int lag) => IsCyclic && period < lag ? period - lag + Periods : period - lag;

    /// <summary>The longest that goods can wait for this period.</summary>
    public int LongestLag(int period) => IsCyclic ? Periods - 1 : period;

    /// <summary>The fewest periods back from this one to an open period of the lane, or -1.</summary>
    public int LagToOpen(Lane lane, int period)
    {
        for (var lag = 0; lag <= LongestLag(period); lag++)
        {
            if (lane.IsOpen(Before(period, lag)))
            {
                return lag;
            }
        }
        return -1;
    }

    /// <summary>The lane's first open period, or the number of periods if it has none.</summary>
    public int FirstOpen(Lane lane) => Enumerable.Range(0, Periods).FirstOrDefault(lane.IsOpen, Periods);

    private int CheapestVendor(int index)
    {
        var (product, vendors) = (Scenario.Products[index], Scenario.VendorsOf(index));
        return vendors.Length == 1 ? vendors[0] : vendors.MinBy(vendor =>
        {
            var lane = Scenario.InboundLanes[vendor];
            return FirstOpen(lane) == Periods ? double.MaxValue
                : product.Weight * lane.Site.CostPerWeight + lane.Fill(product.Weight, product.Volume) * Enumerable.Range(0, Periods).Where(lane.IsOpen).Average(lane.TruckCost);
        });
    }
}
