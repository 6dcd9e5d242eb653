using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Witp.Solver;

/// <summary>
/// All vendors' trucks, loaded as late as there is room with what leaves the warehouse. Vendors sit side by side in SIMD
/// vectors (a band), so a change to one store is costed for all its vendors at once. Changes are tried, then kept or dropped.
/// </summary>
internal sealed class VendorLanes
{
    // Sums of floats leave crumbs that must not count as cargo.
    private const float Crumb = 2e-5f;

    private static int Width => Vector<float>.Count;

    private readonly Network network;
    private readonly Totals totals;
    private readonly int periods;
    private readonly bool tracksVolume;

    // By band, period and vendor.
    private readonly float[] fill, units, holding, trucks;
    private readonly Vector<float>[] cheapness, volumePerFill, missingTruckCost, received, held, triedReceived, triedHeld;
    private readonly double[] bandCosts, triedBandCosts;
    private readonly bool[] isChanged;
    private readonly List<int> changed = [];
    private readonly Vector<float>[] receivedChange, heldChange;
    private readonly double[] keptUnits, keptVolume;
    private double keptHolding, triedHolding, truckCost;

    public VendorLanes(Network network, Totals totals)
    {
        (this.network, this.totals, periods) = (network, totals, network.Periods);
        tracksVolume = network.Scenario.Settings.WarehouseSpace is not null;
        var bands = (network.Vendors + Width - 1) / Width;
        float[] Cells() => new float[bands * periods * Width];
        Vector<float>[] Rows(int count) => new Vector<float>[count * periods];
        Vector<float>[] ByVendor(Func<int, double> value) => [.. MemoryMarshal.Cast<float, Vector<float>>(
            Enumerable.Range(0, bands * Width).Select(vendor => vendor < network.Vendors ? (float)value(vendor) : 0).ToArray().AsSpan())];
        (fill, units, holding, trucks) = (Cells(), Cells(), Cells(), Cells());
        (received, held, triedReceived, triedHeld) = (Rows(bands), Rows(bands), Rows(bands), Rows(bands));
        (receivedChange, heldChange) = (Rows(1), Rows(1));
        cheapness = ByVendor(vendor => totals.VendorCheapness[vendor]);
        volumePerFill = ByVendor(vendor => totals.Vendors[vendor] is { Fill: > 0 } all ? all.Volume / all.Fill : 0);
        missingTruckCost = ByVendor(vendor => network.IsCyclic ? 0
            : 1.1 * Enumerable.Range(0, periods).Max(network.Scenario.InboundLanes[vendor].TruckCost) + totals.Vendors[vendor].Holding);
        (bandCosts, triedBandCosts, isChanged) = (new double[bands], new double[bands], new bool[bands]);
        (keptUnits, keptVolume, Units, Volume, Room) = (new double[periods], new double[periods], new double[periods], new double[periods], new double[periods]);
    }

    /// <summary>By period, as last tried: the units that come in.</summary>
    public double[] Units { get; }

    /// <summary>By period, as last tried: the volume in stock. Kept only where the warehouse's space is limited.</summary>
    public double[] Volume { get; }

    /// <summary>By period: the units that all trucks could bring.</summary>
    public double[] Room { get; }

    /// <summary>In an open horizon, as last tried: the units that no truck brings in time.</summary>
    public double Unserved { get; private set; }

    public int Trucks(int vendor, int period) => (int)trucks[Cell(vendor, period)];

    public (double Fill, double Holding) Outflow(int vendor, int period) => (fill[Cell(vendor, period)], holding[Cell(vendor, period)]);

    public void SetTrucks(int vendor, int period, int count)
    {
        var added = count - Trucks(vendor, period);
        trucks[Cell(vendor, period)] = count;
        truckCost += added * network.Scenario.InboundLanes[vendor].TruckCost(period);
        Room[period] += totals.Vendors[vendor] is { Fill: > 0 } all ? added * Math.Min(all.Units, all.Units / all.Fill) : 0;
        Touch(vendor / Width);
    }

    /// <summary>Adds a part of a block (or takes it away, if negative) to what leaves the warehouse in a period.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddOutflow(int block, int period, float part)
    {
        foreach (ref readonly var share in totals.SharesOf(block))
        {
            var cell = Cell(share.Vendor, period);
            fill[cell] += part * share.Fill;
            units[cell] += part * share.Units;
            holding[cell] += part * share.Holding;
            Touch(share.Vendor / Width);
        }
    }

    public void ClearOutflow()
    {
        Array.Clear(fill);
        Array.Clear(units);
        Array.Clear(holding);
        (keptHolding, Unserved) = (0, 0);
        Array.Clear(bandCosts);
        Array.Clear(received);
        Array.Clear(held);
        Array.Clear(keptUnits);
        Array.Clear(keptVolume);
        for (var band = 0; band < isChanged.Length; band++)
        {
            Touch(band);
        }
    }

    /// <summary>The cost of trucks and warehouse stock after the changes so far.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Try()
    {
        Array.Clear(receivedChange);
        Array.Clear(heldChange);
        triedHolding = keptHolding;
        foreach (var band in CollectionsMarshal.AsSpan(changed))
        {
            triedBandCosts[band] = Load(band);
            triedHolding += triedBandCosts[band] - bandCosts[band];
        }
        Unserved = 0;
        for (var period = 0; period < periods; period++)
        {
            Units[period] = keptUnits[period] + Vector.Sum(receivedChange[period]);
            Volume[period] = tracksVolume ? keptVolume[period] + Vector.Sum(heldChange[period]) : 0;
            Unserved -= Units[period];
        }
        Unserved = network.IsCyclic ? 0 : Math.Max(0, Unserved + totals.BoughtUnits);
        return truckCost + triedHolding;
    }

    /// <summary>Keeps the changes last tried.</summary>
    public void Keep()
    {
        foreach (var band in CollectionsMarshal.AsSpan(changed))
        {
            bandCosts[band] = triedBandCosts[band];
            triedReceived.AsSpan(band * periods, periods).CopyTo(received.AsSpan(band * periods));
            triedHeld.AsSpan(band * periods, tracksVolume ? periods : 0).CopyTo(held.AsSpan(band * periods));
        }
        keptHolding = triedHolding;
        Units.CopyTo(keptUnits, 0);
        Volume.CopyTo(keptVolume, 0);
        Drop();
    }

    /// <summary>Call this once the changes are undone.</summary>
    public void Drop()
    {
        foreach (var band in CollectionsMarshal.AsSpan(changed))
        {
            isChanged[band] = false;
        }
        changed.Clear();
    }

    /// <summary>Fills in, by period and vendor, for how many periods one more unit leaving then would have been held.</summary>
    public void MarginalAges(Span<float> ages)
    {
        Span<bool> overflows = stackalloc bool[periods];
        for (var vendor = 0; vendor < network.Vendors; vendor++)
        {
            float pool = 0, age = network.IsCyclic ? 0 : 4 * periods;
            for (var step = (network.IsCyclic ? 2 : 1) * periods - 1; step >= 0; step--)
            {
                var cell = Cell(vendor, step % periods);
                pool = Math.Max(0, pool + fill[cell] - trucks[cell]);
                overflows[step % periods] = pool > Crumb;
            }
            for (var step = 0; step < (network.IsCyclic ? 2 : 1) * periods; step++)
            {
                var period = step % periods;
                age = Trucks(vendor, period) == 0 ? age + 1 : overflows[period] ? age + (float)totals.VendorCheapness[vendor] : 0;
                ages[period * network.Vendors + vendor] = age;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Cell(int vendor, int period) => ((int)((uint)vendor / (uint)Width) * periods + period) * Width + (int)((uint)vendor % (uint)Width);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Touch(int band)
    {
        if (!isChanged[band])
        {
            isChanged[band] = true;
            changed.Add(band);
        }
    }

    // Walks back in time with a pool of goods that wait for a truck. A cycle needs one lap first, to find the pool at its end.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Load(int band)
    {
        ReadOnlySpan<Vector<float>> Row(float[] cells) => MemoryMarshal.Cast<float, Vector<float>>(cells.AsSpan(band * periods * Width, periods * Width));
        var fills = Row(fill);
        var unitRow = Row(units);
        var holdings = Row(holding);
        var truckRow = Row(trucks);
        Vector<float> poolFill = default, poolUnits = default, poolHolding = default, cost = default;
        Vector<float> cheap = cheapness[band], dear = Vector<float>.One - cheap, tiny = new(1e-20f);
        for (var lap = network.IsCyclic ? 0 : 1; lap < 2; lap++)
        {
            for (var period = periods - 1; period >= 0; period--)
            {
                var waiting = poolFill + fills[period];
                var allUnits = poolUnits + unitRow[period];
                var heldBefore = poolFill;
                poolFill = Vector.MaxNative(waiting - truckRow[period], Vector<float>.Zero);
                var left = poolFill / Vector.MaxNative(waiting, tiny);
                poolUnits = allUnits * left;
                poolHolding = (poolHolding + holdings[period]) * left * (cheap + dear * left);
                if (lap == 0)
                {
                    continue;
                }
                cost += poolHolding;
                var row = band * periods + period;
                triedReceived[row] = allUnits - poolUnits;
                receivedChange[period] += triedReceived[row] - received[row];
                if (tracksVolume)
                {
                    triedHeld[row] = heldBefore * volumePerFill[band];
                    heldChange[period] += triedHeld[row] - held[row];
                }
            }
        }
        var missing = Vector.Ceiling(poolFill - new Vector<float>(Crumb)) + poolFill;
        return Vector.Sum(cost + missing * missingTruckCost[band]);
    }
}
