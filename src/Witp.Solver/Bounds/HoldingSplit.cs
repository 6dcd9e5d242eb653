using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Witp.Solver;

/// <summary>
/// Charges every need to its store's lane and to its vendor's, with its holding cost split between the two. A group is needs
/// of one block from one vendor; for each period of lag, its split is the share of holding that the vendor's lane pays.
/// </summary>
internal sealed class HoldingSplit
{
    /// <summary>Costs are summed in single precision, at most this many at a time.</summary>
    public const int LongestGroup = 32;

    private readonly Network network;
    private readonly LaneRelaxation[] vendors;
    private readonly Alternatives alternatives;
    private readonly Item[] items;
    private readonly int[] groupStarts, firstGroups;
    private readonly Vector256<float>[] splits;

    public HoldingSplit(Network network, LaneRelaxation[] vendors, Alternatives alternatives)
    {
        (this.network, this.vendors, this.alternatives) = (network, vendors, alternatives);
        items = [.. network.Cases.Select((item, product) => new Item(
            item.Vendor, item.Units, (float)item.Weight, (float)item.Volume, (float)item.WarehouseHolding, (float)vendors[item.Vendor].Gauge.Fill(item),
            (float)(item.Weight * network.Scenario.Vendors[item.Vendor].CostPerWeight), alternatives.Of(product) is not null))];
        var starts = new List<int>();
        firstGroups = new int[network.Stores * network.Periods + 1];
        for (var block = 0; block + 1 < firstGroups.Length; block++)
        {
            for (int need = network.FirstNeed(block), vendor = -1; need < network.FirstNeed(block + 1); need++)
            {
                if (items[network.Needs[need].Product].Vendor is var next && (next != vendor || need - starts[^1] == LongestGroup))
                {
                    starts.Add(need);
                    vendor = next;
                }
            }
            firstGroups[block + 1] = starts.Count;
        }
        groupStarts = [.. starts, network.Needs.Length];
        splits = new Vector256<float>[starts.Count];
        Array.Fill(splits, Vector256.Create(0.6f));
    }

    /// <summary>Adds a block's costs by lag to its store's lane and its vendors' lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Charge(int block, LaneRelaxation store)
    {
        var due = block % network.Periods;
        var atStore = store.PricesAt(due);
        var (perWeight, perVolume) = ((float)store.Gauge.PerWeight, (float)store.Gauge.PerVolume);
        for (var group = firstGroups[block]; group < firstGroups[block + 1]; group++)
        {
            var needs = NeedsOf(group);
            var vendor = vendors[items[needs[0].Product].Vendor];
            var atVendor = vendor.PricesAt(due);
            Vector256<float> vendorLags = LagCosts.Accumulate(splits[group]), storeLags = LagCosts.Accumulate(Vector256<float>.One - splits[group]);
            Vector256<float> outward = default, inward = default;
            float storeSlope = 0, vendorSlope = 0, alone = 0;
            foreach (ref readonly var need in needs)
            {
                ref readonly var item = ref items[need.Product];
                float shared = Shared(need, item), cases = need.Cases;
                var bought = LagCosts.OrEarlier(Inward(atVendor, item, shared, vendorLags));
                var other = item.HasAlternatives ? Elsewhere(alternatives.Of(need.Product)![due], shared, vendorLags) : float.PositiveInfinity;
                outward += LagCosts.OrEarlier(Outward(atStore, item, item.Weight * perWeight + item.Volume * perVolume, need.Holding, shared, storeLags)) * cases;
                inward += Vector256.MinNative(bought, Vector256.Create(other)) * cases;
                storeSlope += (need.Holding - shared) * cases;
                vendorSlope += other == float.PositiveInfinity ? shared * cases : 0;
                alone += other * cases;
            }
            store.Add(due, outward, storeSlope, double.PositiveInfinity);
            vendor.Add(due, inward, vendorSlope, alone);
        }
    }

    /// <summary>Sends a block's cases where the solved lanes would, and shifts holding to the lane that kept them for longer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Follow(int block, LaneRelaxation store, float step)
    {
        var due = block % network.Periods;
        var atStore = store.PricesAt(due);
        var (perWeight, perVolume, storeLag) = ((float)store.Gauge.PerWeight, (float)store.Gauge.PerVolume, Math.Min(store.Lag(due), LagCosts.Far));
        Vector256<float> pickedUnits = default, pickedFill = default;
        for (var group = firstGroups[block]; group < firstGroups[block + 1]; group++)
        {
            var needs = NeedsOf(group);
            var vendor = vendors[items[needs[0].Product].Vendor];
            var atVendor = vendor.PricesAt(due);
            var vendorLag = Math.Min(vendor.Lag(due), LagCosts.Far);
            Vector256<float> vendorLags = LagCosts.Accumulate(splits[group]), storeLags = LagCosts.Accumulate(Vector256<float>.One - splits[group]);
            Vector256<float> pull = default, boughtUnits = default, boughtFill = default;
            var allShared = 1e-20f;
            foreach (ref readonly var need in needs)
            {
                ref readonly var item = ref items[need.Product];
                float shared = Shared(need, item), cases = need.Cases, fill = item.Weight * perWeight + item.Volume * perVolume;
                var outLag = LagCosts.Cheapest(Outward(atStore, item, fill, need.Holding, shared, storeLags), storeLag, out _);
                pickedUnits += LagCosts.Only(outLag, cases * item.Units);
                pickedFill += LagCosts.Only(outLag, cases * fill);
                var inLag = LagCosts.Cheapest(Inward(atVendor, item, shared, vendorLags), Math.Max(0, vendorLag), out var cost);
                if (item.HasAlternatives && alternatives.Of(need.Product)![due] is var other && (vendorLag < 0 || Elsewhere(other, shared, vendorLags) < cost))
                {
                    inLag = Vector256.Create((float)other.Lag);
                    alternatives.Take(other, need, vendors);
                }
                else
                {
                    boughtUnits += LagCosts.Only(inLag, cases * item.Units);
                    boughtFill += LagCosts.Only(inLag, cases * item.VendorFill);
                }
                pull += LagCosts.Before(inLag, shared * cases) - LagCosts.Before(outLag, shared * cases);
                allShared += shared * cases;
            }
            vendor.Carry(due, boughtUnits, boughtFill);
            splits[group] = Vector256.ClampNative(splits[group] + pull * (step / allShared), Vector256<float>.Zero, Vector256<float>.One);
        }
        store.Carry(due, pickedUnits, pickedFill);
    }

    // The holding that both lanes can claim, the cheaper of the two sites' rates, is what gets split.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Shared(in Need need, in Item item) => float.MinNative(need.Holding, item.Holding);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Outward(in LagPrices prices, in Item item, float fill, float holding, float shared, Vector256<float> storeLags) =>
        LagCosts.Lags * (holding - shared) + storeLags * shared + (prices.Unit * item.Units + prices.Fill * fill);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Inward(in LagPrices prices, in Item item, float shared, Vector256<float> vendorLags) =>
        vendorLags * shared + Vector256.Create(item.Freight) + (prices.Unit * item.Units + prices.Fill * item.VendorFill);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Elsewhere(Alternatives.Option option, float shared, Vector256<float> vendorLags) =>
        option.Cost + shared * Vector256.ShuffleNative(vendorLags, Vector256.Create(option.Lag)).ToScalar();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<Need> NeedsOf(int group) => network.Needs.AsSpan(groupStarts[group], groupStarts[group + 1] - groupStarts[group]);

    /// <summary>A case in single precision. Holding is at the warehouse; fill and freight are on its first vendor's lane.</summary>
    private readonly record struct Item(int Vendor, float Units, float Weight, float Volume, float Holding, float VendorFill, float Freight, bool HasAlternatives);
}
