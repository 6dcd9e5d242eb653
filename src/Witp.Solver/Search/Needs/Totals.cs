namespace Witp.Solver;

/// <summary>Goods with their products collapsed. Fill is in trucks of their lane; holding is for one period.</summary>
internal record struct Bulk(double Units, double Fill, double Weight, double Volume, double Holding, double Cases)
{
    public void Add(in Case item, double cases, double fill, double holding)
    {
        Units += cases * item.Units;
        Fill += cases * fill;
        Weight += cases * item.Weight;
        Volume += cases * item.Volume;
        Holding += cases * holding;
        Cases += cases;
    }
}

/// <summary>What one vendor supplies of a block, with its holding cost at the warehouse.</summary>
internal readonly record struct Share(int Vendor, float Units, float Fill, float Holding);

/// <summary>The needs added up by block, by block and vendor, and by lane: all that scheduling knows of products.</summary>
internal sealed class Totals
{
    // The part of a lane's goods that is typically sent early to make room in a truck or a crew's day.
    private const double EarlyPart = 0.15;

    private readonly Share[] shares;
    private readonly int[] shareStarts;

    public Totals(Network network)
    {
        var (scenario, periods) = (network.Scenario, network.Periods);
        var (needed, bought) = (new double[network.Cases.Length], new double[network.Cases.Length]);
        for (var need = 0; need < network.Needs.Length; need++)
        {
            var (product, cases, _) = network.Needs[need];
            needed[product] += cases;
            bought[product] += cases - network.Supply.Stocked(need);
        }
        var products = Enumerable.Range(0, network.Cases.Length).ToArray();
        var byVendor = products.ToLookup(product => network.Cases[product].Vendor);
        VendorGauges = [.. scenario.InboundLanes.Select((lane, vendor) => TruckGauge.For(
            lane, byVendor[vendor].Sum(p => bought[p] * network.Cases[p].Weight), byVendor[vendor].Sum(p => bought[p] * network.Cases[p].Volume)))];
        StoreGauges = [.. Enumerable.Range(0, network.Stores).Select(store => GaugeOf(network, store))];
        (Blocks, WarehouseHolding) = (new Bulk[network.Stores * periods], new double[network.Stores * periods]);
        (Stores, Vendors) = (new Bulk[network.Stores], new Bulk[network.Vendors]);
        shareStarts = new int[Blocks.Length + 1];
        var found = new List<Share>();
        for (var block = 0; block < Blocks.Length; block++)
        {
            AddBlock(network, block, found);
            shareStarts[block + 1] = found.Count;
        }
        shares = [.. found];
        BoughtUnits = Vendors.Sum(vendor => vendor.Units);

        VendorCheapness = [.. VendorGauges.Select((gauge, vendor) =>
            Cheapness(byVendor[vendor].Select(p => (bought[p] * gauge.Fill(network.Cases[p]), bought[p] * network.Cases[p].WarehouseHolding))))];
        (double, double) AtStore(int p) => (needed[p] * network.Cases[p].Units, needed[p] * network.Cases[p].Units * scenario.Products[p].StoreHoldingCost);
        StoreCheapness = Cheapness(products.Select(AtStore));
        var units = Math.Max(1, network.Units);
        StoreUnitHolding = Stores.Sum(store => store.Holding) / units;
        WarehouseUnitHolding = products.Sum(p => needed[p] * network.Cases[p].WarehouseHolding) / units;
        WarehouseCheapness = Cheapness(products.Select(p => (bought[p] * network.Cases[p].Units, bought[p] * network.Cases[p].WarehouseHolding)));
    }

    public TruckGauge[] StoreGauges { get; }
    public TruckGauge[] VendorGauges { get; }

    /// <summary>Holding here is what sending a block a period early adds; goods from the warehouse's own stock also save some.</summary>
    public Bulk[] Blocks { get; }

    /// <summary>By block: the cost of holding it at the warehouse for a period.</summary>
    public double[] WarehouseHolding { get; }
    public Bulk[] Stores { get; }

    /// <summary>Only what is bought, with its holding cost at the warehouse.</summary>
    public Bulk[] Vendors { get; }
    public double BoughtUnits { get; }

    /// <summary>What the goods that are cheapest to hold cost, as a share of the average. Those are the ones that go early.</summary>
    public double[] VendorCheapness { get; }
    public double StoreCheapness { get; }
    public double WarehouseCheapness { get; }

    /// <summary>The average cost of holding a unit for a period.</summary>
    public double StoreUnitHolding { get; }
    public double WarehouseUnitHolding { get; }

    public ReadOnlySpan<Share> SharesOf(int block) => shares.AsSpan(shareStarts[block], shareStarts[block + 1] - shareStarts[block]);

    private static TruckGauge GaugeOf(Network network, int store)
    {
        double weight = 0, volume = 0;
        for (var need = network.FirstNeed(store * network.Periods); need < network.FirstNeed((store + 1) * network.Periods); need++)
        {
            var (product, cases, _) = network.Needs[need];
            weight += cases * network.Cases[product].Weight;
            volume += cases * network.Cases[product].Volume;
        }
        return TruckGauge.For(network.Scenario.OutboundLanes[store], weight, volume);
    }

    private void AddBlock(Network network, int block, List<Share> found)
    {
        var store = block / network.Periods;
        var share = default(Bulk);
        for (int need = network.FirstNeed(block), end = network.FirstNeed(block + 1); need < end; need++)
        {
            var (product, cases, holding) = network.Needs[need];
            ref readonly var item = ref network.Cases[product];
            var stocked = network.Supply.Stocked(need);
            Blocks[block].Add(item, cases, StoreGauges[store].Fill(item), holding);
            Blocks[block].Holding -= stocked * item.WarehouseHolding;
            WarehouseHolding[block] += cases * item.WarehouseHolding;
            Stores[store].Add(item, cases, StoreGauges[store].Fill(item), holding);
            share.Add(item, cases - stocked, VendorGauges[item.Vendor].Fill(item), item.WarehouseHolding);
            Vendors[item.Vendor].Add(item, cases - stocked, VendorGauges[item.Vendor].Fill(item), item.WarehouseHolding);
            if (share.Units > 0 && (need + 1 == end || network.Cases[network.Needs[need + 1].Product].Vendor != item.Vendor))
            {
                found.Add(new Share(item.Vendor, (float)share.Units, (float)share.Fill, (float)share.Holding));
                share = default;
            }
        }
    }

    private static double Cheapness(IEnumerable<(double Size, double Holding)> goods)
    {
        var sorted = goods.Where(part => part.Size > 0).OrderBy(part => part.Holding / part.Size).ToArray();
        double left = EarlyPart * sorted.Sum(part => part.Size), cost = 0, all = sorted.Sum(part => part.Holding);
        foreach (var (size, holding) in sorted)
        {
            cost += Math.Min(left, size) / size * holding;
            left -= Math.Min(left, size);
        }
        return all > 0 ? cost / (EarlyPart * all) : 1;
    }
}
