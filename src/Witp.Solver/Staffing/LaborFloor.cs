namespace Witp.Solver;

/// <summary>The least that any plan pays for labor, which turns a bound on ITP into a bound on WITP.</summary>
internal static class LaborFloor
{
    public static double Of(Scenario scenario)
    {
        var data = scenario.Data;
        long warehouseStock = Units(data.Stock.Of(Flow.Warehouse)), warehouseArrivals = Units(data.Arrivals.Of(Flow.Warehouse));
        var atStores = data.Stock.TotalQuantity - warehouseStock + data.Arrivals.TotalQuantity - warehouseArrivals;
        var picked = Math.Max(0, data.Demand.TotalQuantity - atStores);
        var putAway = Math.Max(warehouseArrivals, picked - warehouseStock);
        return putAway * CheapestUnit(scenario, scenario.Putaway) + picked * CheapestUnit(scenario, scenario.Picking);
    }

    // A crew's cost for a unit lies between that of permanent workers alone and that with all the temporary ones allowed.
    private static double CheapestUnit(Scenario scenario, CrewModel crew)
    {
        var ratio = scenario.Settings.TemporaryRatio;
        var permanent = crew.PermanentCost / scenario.Periods;
        return Math.Min(permanent, (permanent + ratio * crew.TemporaryCost) / (1 + ratio * crew.TemporaryProductivity)) / crew.UnitsPerWorker;
    }

    private static long Units(ReadOnlySpan<Flow> flows)
    {
        long units = 0;
        foreach (var flow in flows)
        {
            units += flow.Quantity;
        }
        return units;
    }
}
