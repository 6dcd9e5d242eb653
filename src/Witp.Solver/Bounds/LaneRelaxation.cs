using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Witp.Solver;

/// <summary>
/// One lane in the bound. Truck capacity and the least number of trucks are priced, not enforced, which leaves the choice of
/// delivery periods: a shortest path over what the goods due in each period cost at each lag.
/// </summary>
internal sealed class LaneRelaxation
{
    private const int Width = LagCosts.Far + 1;

    private readonly Network network;
    private readonly Lane lane;
    private readonly int periods, leastTrucks;
    private readonly double[] near, farSlope, withoutTruck, loadPrices, fills, truckCosts;
    private readonly LagPrices[] prices;
    private readonly Vector256<float>[] carriedUnits, carriedFill;
    private readonly int[] runs, lags, farPeriods;
    private readonly double cheapestTruck;
    private readonly Pace pace;
    private double truckRebate;

    public LaneRelaxation(Network network, Lane lane, TruckGauge gauge, int leastTrucks)
    {
        (this.network, this.lane, Gauge, periods, this.leastTrucks) = (network, lane, gauge, network.Periods, leastTrucks);
        (near, farSlope, withoutTruck) = (new double[periods * Width], new double[periods], new double[periods]);
        (loadPrices, fills) = (new double[periods], new double[periods]);
        (prices, carriedUnits, carriedFill) = (new LagPrices[periods], new Vector256<float>[periods], new Vector256<float>[periods]);
        (runs, lags, farPeriods) = (new int[periods], new int[periods], new int[periods]);
        pace = new Pace(periods + 1);

        // A load of a billionth of a truck rounds to none, so where one case is that light a delivery may be free.
        truckCosts = [.. Enumerable.Range(0, periods).Select(period => lane.Trucks(network.LightestCase, 0) > 0 ? lane.TruckCost(period) : 0)];
        cheapestTruck = Enumerable.Range(0, periods).Where(lane.IsOpen).Select(period => truckCosts[period]).DefaultIfEmpty().Min();
        truckRebate = leastTrucks > 1 ? cheapestTruck * Math.Min(1, 2.0 * leastTrucks / periods) : 0;
    }

    public TruckGauge Gauge { get; }

    /// <summary>Starts a round: forgets the goods, and lays out the prices by due period and lag.</summary>
    public void Begin(ReadOnlySpan<double> laborPrices)
    {
        Array.Clear(near);
        Array.Clear(farSlope);
        Array.Clear(withoutTruck);
        Array.Clear(carriedUnits);
        Array.Clear(carriedFill);
        Span<float> units = stackalloc float[Width], fill = stackalloc float[Width];
        for (var due = 0; due < periods; due++)
        {
            units.Fill(float.PositiveInfinity);
            fill.Clear();
            fill[^1] = float.MaxValue;
            for (int lag = 0, period = due; lag <= network.LongestLag(due); lag++, period = period == 0 ? periods - 1 : period - 1)
            {
                if (!lane.IsOpen(period))
                {
                    continue;
                }
                var slot = Math.Min(lag, LagCosts.Far);
                farPeriods[due] = slot == LagCosts.Far && laborPrices[period] < units[slot] ? period : farPeriods[due];
                units[slot] = float.MinNative(units[slot], (float)laborPrices[period]);
                fill[slot] = slot == LagCosts.Far ? float.MinNative(fill[slot], (float)loadPrices[period]) : (float)loadPrices[period];
            }
            fill[^1] = fill[^1] == float.MaxValue ? 0 : fill[^1];
            prices[due] = new LagPrices(Vector256.Create<float>(units), Vector256.Create<float>(fill));
        }
    }

    public LagPrices PricesAt(int due) => prices[due];

    /// <param name="due">When the goods are due.</param>
    /// <param name="costs">Their cost for a last delivery at each lag.</param>
    /// <param name="slope">The least that each period beyond the last lag adds.</param>
    /// <param name="alone">Their cost with no delivery at or before the period.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int due, Vector256<float> costs, double slope, double alone)
    {
        var row = near.AsSpan(due * Width, Width);
        var (low, high) = Vector256.Widen(costs);
        (Vector256.Create<double>(row) + low).CopyTo(row);
        (Vector256.Create<double>(row[4..]) + high).CopyTo(row[4..]);
        farSlope[due] += slope;
        withoutTruck[due] += alone;
    }

    /// <summary>Chooses the deliveries, and gives the lane's part of the bound.</summary>
    /// <param name="lotSizing">Scratch space.</param>
    /// <param name="volumes">By period: the volume due, where stock is limited.</param>
    /// <param name="room">By period: the room for it.</param>
    public double Solve(LotSizing lotSizing, ReadOnlySpan<double> volumes, ReadOnlySpan<double> room)
    {
        lotSizing.Clear();
        double idle = 0;
        for (var period = 0; period < periods; period++)
        {
            lotSizing.AllowIdle(period + 1, idle += withoutTruck[period]);
            if (lane.IsOpen(period))
            {
                ExtendRuns(lotSizing, period, volumes, room);
            }
        }
        var cost = lotSizing.Solve(runs);
        Array.Fill(lags, -1);
        for (var period = 0; period < periods; period++)
        {
            for (var lag = 0; lag < runs[period]; lag++)
            {
                lags[(period + lag) % periods] = lag;
            }
        }
        return cost + truckRebate * leastTrucks;
    }

    /// <summary>The lag of the last delivery at or before a period, as solved; -1 if there is none.</summary>
    public int Lag(int due) => lags[due];

    /// <summary>Notes goods that the solved lane carries, by lag.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Carry(int due, Vector256<float> units, Vector256<float> fill)
    {
        carriedUnits[due] += units;
        carriedFill[due] += fill;
    }

    /// <summary>The price of a truck's room in a period.</summary>
    public double LoadPrice(int period) => loadPrices[period];

    /// <summary>Raises the price of overfull trucks and the rebate on too few, but never so far that a truck would pay for itself.</summary>
    /// <param name="step">How far to go.</param>
    /// <param name="work">By period: gets the units that the lane carried added.</param>
    public void Reprice(double step, Span<double> work)
    {
        Unload(work);
        step *= pace.Factor * cheapestTruck / Math.Max(1, (double)leastTrucks / periods);
        var (deliveries, overfull) = (0, false);
        for (var period = 0; period < periods; period++)
        {
            deliveries += runs[period] > 0 ? 1 : 0;
            loadPrices[period] += lane.IsOpen(period) ? step * (fills[period] - (runs[period] > 0 ? 1 : 0)) : 0;
            overfull |= loadPrices[period] > 0;
        }
        var wanted = truckRebate + step * (leastTrucks - deliveries) / periods;

        // The nearest allowed prices: the rebate gives way by the average of what the load prices must.
        double low = 0, high = Math.Clamp(wanted, 0, cheapestTruck);
        for (var round = 0; overfull && round < 24 && high > 0 && (round > 0 || Squeeze(high) > wanted - high); round++)
        {
            var middle = (low + high) / 2;
            (low, high) = Squeeze(middle) > wanted - middle ? (low, middle) : (middle, high);
        }
        truckRebate = high;
        for (var period = 0; period < periods; period++)
        {
            loadPrices[period] = lane.IsOpen(period) ? Math.Clamp(loadPrices[period], 0, truckCosts[period] - truckRebate) : 0;
        }
        Span<double> all = stackalloc double[periods + 1];
        loadPrices.CopyTo(all);
        all[^1] = truckRebate * Math.Sqrt(periods);
        pace.Observe(all);
    }

    private void Unload(Span<double> work)
    {
        Array.Clear(fills);
        for (var due = 0; due < periods; due++)
        {
            for (var lag = 0; lag <= Math.Min(LagCosts.Far, network.LongestLag(due)); lag++)
            {
                var period = lag < LagCosts.Far ? network.Before(due, lag) : lags[due] >= LagCosts.Far ? network.Before(due, lags[due]) : farPeriods[due];
                work[period] += carriedUnits[due][lag];
                fills[period] += carriedFill[due][lag];
            }
        }
    }

    private double Squeeze(double rebate)
    {
        double excess = 0;
        for (var period = 0; period < periods; period++)
        {
            excess += lane.IsOpen(period) ? double.MaxNative(0, loadPrices[period] + rebate - truckCosts[period]) : 0;
        }
        return excess / periods;
    }

    private double DeliveryCost(int period) => truckCosts[period] - truckRebate - loadPrices[period];

    private double GoodsCost(int due, int lag) => lag <= LagCosts.Far ? near[due * Width + lag] : near[due * Width + LagCosts.Far] + (lag - LagCosts.Far) * farSlope[due];

    private void ExtendRuns(LotSizing lotSizing, int period, ReadOnlySpan<double> volumes, ReadOnlySpan<double> room)
    {
        double cost = DeliveryCost(period), left = double.PositiveInfinity;
        for (int lag = 0, due = period; lag < (network.IsCyclic ? periods : periods - period); lag++, due = due + 1 == periods ? 0 : due + 1)
        {
            var goods = GoodsCost(due, lag);
            left -= room.IsEmpty ? 0 : volumes[due];

            // Costs never fall with the lag, so once a delivery of its own would serve a period better, it does for the rest too.
            if (left < -2 * Evaluator.Tolerance || (lag > 0 && lane.IsOpen(due) && goods - GoodsCost(due, 0) > DeliveryCost(due)))
            {
                return;
            }
            left = room.IsEmpty ? left : Math.Min(left, Math.Max(0, room[due]));
            lotSizing.Extend(period, cost += goods);
        }
    }
}
