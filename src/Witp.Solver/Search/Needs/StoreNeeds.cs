namespace Witp.Solver;

/// <summary>
/// One store's demand as needs: the cases that would arrive if each came at the last moment. The stock that is left even
/// then (opening stock, safety stock, opened cases) is in every plan, so it becomes a constant cost and less room.
/// </summary>
internal sealed class StoreNeeds
{
    private readonly Scenario scenario;
    private readonly Case[] cases;
    private readonly int store, periods, leadTime;
    private readonly List<Need> found = [];
    private readonly List<long> keys = [];
    private readonly double[] volumeChanges;

    public StoreNeeds(Scenario scenario, Case[] cases, int store)
    {
        (this.scenario, this.cases, this.store) = (scenario, cases, store);
        (periods, leadTime) = (scenario.Periods, scenario.Stores[store].LeadTime);
        Counts = new int[periods];
        volumeChanges = new double[periods];
        AddProducts();
        Needs = [.. found];
        Array.Sort(keys.ToArray(), Needs);
        (found, keys) = ([], []);

        Room = new double[periods];
        Array.Fill(Room, scenario.Space(store));
        double volume = 0;
        for (var period = 0; period < periods; period++)
        {
            volume += volumeChanges[period];
            if (DockPeriod(period) is >= 0 and var atDock)
            {
                Room[atDock] -= volume;
            }
        }
    }

    /// <summary>Sorted by period, vendor and product.</summary>
    public Need[] Needs { get; }

    /// <summary>The number of needs in each period.</summary>
    public int[] Counts { get; }
    public double[] Room { get; }
    public double Constant { get; private set; }
    public double Units { get; private set; }
    public bool IsServable { get; private set; } = true;

    private int DockPeriod(int storePeriod) => scenario.IsCyclic ? (storePeriod - leadTime % periods + periods) % periods : storePeriod - leadTime;

    private void AddProducts()
    {
        var demand = scenario.Demand.Of(store);
        var stock = scenario.Data.Stock.Of(store);
        var arrivals = scenario.Data.Arrivals.Of(store);
        var terms = scenario.TermsAt(store);
        while (true)
        {
            var product = Math.Min(Math.Min(Head(demand), Head(stock)), Math.Min(Head(arrivals), terms.IsEmpty ? int.MaxValue : terms[0].Product));
            if (product == int.MaxValue)
            {
                return;
            }
            terms = !terms.IsEmpty && terms[0].Product == product ? terms[1..] : terms;
            var opening = Take(ref stock, product);
            AddProduct(product, Take(ref demand, product), opening.IsEmpty ? 0 : opening[0].Quantity, Take(ref arrivals, product));
        }
    }

    private static int Head(ReadOnlySpan<Flow> rows) => rows.IsEmpty ? int.MaxValue : rows[0].Product;

    private static ReadOnlySpan<Flow> Take(scoped ref ReadOnlySpan<Flow> rows, int product)
    {
        var count = 0;
        while (count < rows.Length && rows[count].Product == product)
        {
            count++;
        }
        var taken = rows[..count];
        rows = rows[count..];
        return taken;
    }

    private void AddProduct(int product, ReadOnlySpan<Flow> demand, long opening, ReadOnlySpan<Flow> arrivals)
    {
        var (pack, safety, holding) = (cases[product].Units, scenario.SafetyStock(store, product), scenario.HoldingCost(store, product));
        var unitVolume = scenario.Products[product].Volume;
        long level = scenario.IsCyclic ? safety + BestCarryOver(demand, pack) : opening, booked = 0;
        for (int period = 0, d = 0, a = 0; period < periods;)
        {
            level -= d < demand.Length && demand[d].Period == period ? demand[d++].Quantity : 0;
            level += a < arrivals.Length && arrivals[a].Period == period ? arrivals[a++].Quantity : 0;
            if (level < safety)
            {
                var count = (int)((safety - level + pack - 1) / pack);
                level += (long)count * pack;
                AddNeed(DockPeriod(period), new Need(product, count, (float)(holding * pack)));
            }
            var next = Math.Min(d < demand.Length ? demand[d].Period : periods, a < arrivals.Length ? arrivals[a].Period : periods);
            Constant += holding * level * (next - period);
            volumeChanges[period] += (level - booked) * unitVolume;
            (booked, period) = (level, next);
        }
    }

    private void AddNeed(int period, Need need)
    {
        if (period < 0)
        {
            IsServable = false;
            return;
        }
        var item = cases[need.Product];
        found.Add(need);
        keys.Add((long)period << 52 | (long)item.Vendor << 26 | (uint)need.Product);
        Counts[period]++;
        Units += (double)need.Cases * item.Units;
        Constant += need.Cases * item.Weight * scenario.Stores[store].CostPerWeight;
    }

    // A cycle may carry any part of a case over its end. The least stock comes with a part that runs out exactly at some demand.
    private long BestCarryOver(ReadOnlySpan<Flow> demand, int pack)
    {
        long best = 0, leastHeld = long.MaxValue, candidate = 0;
        for (var i = 0; pack > 1 && i < demand.Length; i++)
        {
            candidate = (candidate + demand[i].Quantity) % pack;
            long level = candidate, held = level * demand[0].Period;
            for (var j = 0; j < demand.Length; j++)
            {
                level = ((level - demand[j].Quantity) % pack + pack) % pack;
                held += level * ((j + 1 < demand.Length ? demand[j + 1].Period : periods) - demand[j].Period);
            }
            (best, leastHeld) = held < leastHeld ? (candidate, held) : (best, leastHeld);
        }
        return best;
    }
}
