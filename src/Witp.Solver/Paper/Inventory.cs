namespace Witp.Solver.Paper;

/// <summary>The stock that the shipments leave at the warehouse (a row for each product) and at the stores (one for each outbound item).</summary>
internal sealed class Inventory
{
    private readonly Scenario scenario;
    private readonly int periods;
    private readonly CyclicStock warehouse, stores;
    private readonly double[] warehouseRates, storeRates, productVolumes, storeVolumes;

    public Inventory(Scenario scenario, Echelon inbound, Echelon outbound)
    {
        (this.scenario, periods) = (scenario, scenario.Periods);
        (warehouse, stores) = (new CyclicStock(scenario.Products.Length, periods), new CyclicStock(outbound.Items, periods));
        warehouseRates = [.. scenario.Products.Select(product => product.WarehouseHoldingCost)];
        productVolumes = [.. scenario.Products.Select(product => product.Volume)];
        (storeRates, storeVolumes) = (new double[outbound.Items], new double[scenario.Stores.Length * periods]);
        for (var store = 0; store < scenario.Stores.Length; store++)
        {
            InitialCost += StockStore(store, outbound);
        }
        for (var item = 0; item < inbound.Items; item++)
        {
            var product = inbound.Product(item);
            for (var period = 0; period < periods; period++)
            {
                warehouse[product][period] += inbound.Quantity(item, period);
            }
            InitialCost += warehouse.Accumulate(product) * warehouseRates[product];
        }
    }

    /// <summary>The holding cost before any shift.</summary>
    public double InitialCost { get; }

    /// <returns>The change in holding cost, or null if the store has no room.</returns>
    public double? HoldingChange(Shift shift)
    {
        var (echelon, arc) = (shift.Echelon, shift.Arc);
        double change = 0, volumeAdded = 0, volumeShed = 0;
        foreach (var (item, units) in shift.Parts)
        {
            var product = echelon.Product(item);
            var atWarehouse = echelon.IsInbound ? units : -units;
            change += warehouseRates[product] * ((long)atWarehouse * arc.Length - (long)warehouse.LowestWith(product, arc, atWarehouse) * periods);
            if (!echelon.IsInbound)
            {
                var lowest = stores.LowestWith(item, arc, units);
                change += storeRates[item] * ((long)units * arc.Length - (long)lowest * periods);
                volumeAdded += units * productVolumes[product];
                volumeShed += lowest * productVolumes[product];
            }
        }
        return echelon.IsInbound || HasRoom(shift.Lane, arc, volumeAdded, volumeShed) ? change : null;
    }

    public void Apply(Shift shift)
    {
        var (echelon, arc) = (shift.Echelon, shift.Arc);
        double volumeAdded = 0, volumeShed = 0;
        foreach (var (item, units) in shift.Parts)
        {
            var product = echelon.Product(item);
            warehouse.Add(product, arc, echelon.IsInbound ? units : -units);
            if (!echelon.IsInbound)
            {
                volumeAdded += units * productVolumes[product];
                volumeShed += stores.Add(item, arc, units) * productVolumes[product];
            }
        }
        for (var period = 0; period < periods && !echelon.IsInbound; period++)
        {
            storeVolumes[shift.Lane * periods + period] += (arc.Contains(period, periods) ? volumeAdded : 0) - volumeShed;
        }
    }

    // Half the evaluator's tolerance is left for the rounding that the volumes gather.
    private bool HasRoom(int store, Arc arc, double volumeAdded, double volumeShed)
    {
        var space = scenario.Space(store) + Evaluator.Tolerance / 2;
        for (var period = 0; period < periods; period++)
        {
            if (storeVolumes[store * periods + period] + (arc.Contains(period, periods) ? volumeAdded : 0) - volumeShed > space)
            {
                return false;
            }
        }
        return true;
    }

    private double StockStore(int store, Echelon outbound)
    {
        double cost = 0;
        var demand = scenario.Demand.Of(store);
        for (int item = outbound.FirstItem(store), row = 0; item < outbound.FirstItem(store + 1); item++)
        {
            var product = outbound.Product(item);
            var stock = stores[item];
            for (var period = 0; period < periods; period++)
            {
                stock[period] = outbound.Quantity(item, period);
                warehouse[product][period] -= stock[period];
            }
            for (; row < demand.Length && demand[row].Product == product; row++)
            {
                stock[demand[row].Period] -= demand[row].Quantity;
            }
            storeRates[item] = scenario.HoldingCost(store, product);
            cost += stores.Accumulate(item) * storeRates[item];
            for (var period = 0; period < periods; period++)
            {
                storeVolumes[store * periods + period] += stock[period] * productVolumes[product];
            }
        }
        return cost;
    }
}
