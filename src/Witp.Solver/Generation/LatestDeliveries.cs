namespace Witp.Solver.Generation;

/// <summary>What the plan needs that delivers everything as late as lead times, closures and case packs allow.</summary>
internal sealed class LatestDeliveries
{
    private readonly Scenario scenario;
    private readonly List<Flow> opening = [];
    private readonly long[] received;

    public LatestDeliveries(Scenario scenario)
    {
        this.scenario = scenario;
        received = new long[scenario.Periods];
        var pickedOfProduct = scenario.Products.Select(_ => new long[scenario.Periods]).ToArray();
        MostStoreVolume = [.. scenario.Stores.Select((_, store) => SupplyStore(store, pickedOfProduct))];

        var volume = new double[scenario.Periods];
        var putaway = new long[scenario.Periods];
        var picked = new long[scenario.Periods];
        var openOfVendor = scenario.InboundLanes.Select(lane => Enumerable.Range(0, scenario.Periods).Select(lane.IsOpen).ToArray()).ToArray();
        foreach (var (product, needs) in pickedOfProduct.Index())
        {
            Cover(Flow.Warehouse, product, needs, openOfVendor[scenario.Products[product].Vendor], volume);
            for (var period = 0; period < scenario.Periods; period++)
            {
                putaway[period] += received[period];
                picked[period] += needs[period];
            }
        }
        MostWarehouseVolume = volume.Max();
        MostPicked = picked.Max();
        MostWorkload = putaway.Zip(picked, (inbound, outbound) => scenario.Workload(inbound, outbound)).Max();
        OpeningStock = FlowTable.From(opening);
    }

    public double[] MostStoreVolume { get; }
    public double MostWarehouseVolume { get; }
    public long MostPicked { get; }
    public double MostWorkload { get; }

    /// <summary>What is needed before the first delivery can come; empty in a cycle.</summary>
    public FlowTable OpeningStock { get; }

    /// <returns>The most volume that the store holds.</returns>
    private double SupplyStore(int store, long[][] pickedOfProduct)
    {
        var lane = scenario.OutboundLanes[store];
        var receives = new bool[scenario.Periods];
        var shippedIn = new int[scenario.Periods];
        foreach (var period in Enumerable.Range(0, scenario.Periods).Where(lane.IsOpen))
        {
            var arrival = lane.SitePeriod(period)!.Value;
            (receives[arrival], shippedIn[arrival]) = (true, period);
        }
        var volume = new double[scenario.Periods];
        var needs = new long[scenario.Periods];
        var rows = scenario.Demand.Of(store);
        for (var i = 0; i < rows.Length;)
        {
            var product = rows[i].Product;
            Array.Clear(needs);
            for (; i < rows.Length && rows[i].Product == product; i++)
            {
                needs[rows[i].Period] = rows[i].Quantity;
            }
            Cover(store, product, needs, receives, volume);
            for (var period = 0; period < scenario.Periods; period++)
            {
                pickedOfProduct[product][shippedIn[period]] += received[period];
            }
        }
        return volume.Max();
    }

    /// <summary>Fills <see cref="received"/> with the latest whole cases that meet the needs, and adds their stock to the volume.</summary>
    private void Cover(int site, int product, long[] needs, bool[] receives, double[] volume)
    {
        var pack = scenario.Products[product].CasePack;
        Array.Clear(received);
        long spare = 0, beforeFirst = 0;
        var latest = -1;
        for (var period = 0; period < needs.Length; period++)
        {
            latest = receives[period] ? period : latest;
            if (needs[period] > spare)
            {
                var units = (needs[period] - spare + pack - 1) / pack * pack;
                (latest < 0 ? ref beforeFirst : ref received[latest]) += units;
                spare += units;
            }
            spare -= needs[period];
        }
        var stock = beforeFirst + scenario.SafetyStock(site, product);
        if (scenario.IsCyclic)
        {
            received[latest] += beforeFirst;
        }
        else if (stock > 0)
        {
            opening.Add(new Flow(site, product, 0, (int)stock));
        }
        for (var period = 0; period < needs.Length; period++)
        {
            stock += received[period] - needs[period];
            volume[period] += stock * scenario.Products[product].Volume;
        }
    }
}
