namespace Witp.Solver.Paper;

/// <summary>The least transport cost of a scenario without operating rules: every unit travels both legs in a full truck.</summary>
internal static class FullTruckBound
{
    public static double Of(Scenario scenario)
    {
        var inboundRates = Enumerable.Range(0, scenario.Products.Length).Select(product => Rate(scenario.InboundLanes[CheapestVendor(scenario, product)])).ToArray();
        double cost = 0;
        foreach (var (store, product, _, units) in scenario.Demand.Rows)
        {
            cost += units * scenario.Products[product].Weight * (inboundRates[product] + Rate(scenario.OutboundLanes[store]));
        }

        // The evaluator lets each period's load pass its trucks by a hair.
        return cost - Lane.TruckTolerance * scenario.Periods * scenario.InboundLanes.Concat(scenario.OutboundLanes).Sum(lane => lane.Site.TruckCost);
    }

    public static int CheapestVendor(Scenario scenario, int product) => scenario.VendorsOf(product).MinBy(vendor => Rate(scenario.InboundLanes[vendor]));

    private static double Rate(Lane lane) => lane.Site.CostPerWeight + lane.Site.TruckCost / lane.TruckCapacity;
}
