namespace Witp.Solver;

/// <summary>The warehousing problem (WP): buying the cheapest workforce for given shipments.</summary>
public static class Workforce
{
    /// <summary>The shipments with their cheapest crews, or null where no allowed crew can handle them.</summary>
    public static Plan? Staff(Scenario scenario, FlowTable inbound, FlowTable outbound)
    {
        var putaway = scenario.Putaway.Cheapest(PutawayUnits(scenario, inbound));
        var picking = scenario.Picking.Cheapest(UnitsByPeriod(scenario, outbound.Rows));
        return putaway is null || picking is null ? null : new Plan(inbound, outbound, putaway, picking);
    }

    /// <summary>Inbound shipments and the arrivals that were already on their way both need putaway.</summary>
    internal static long[] PutawayUnits(Scenario scenario, FlowTable inbound) =>
        [.. UnitsByPeriod(scenario, inbound.Rows).Zip(UnitsByPeriod(scenario, scenario.Data.Arrivals.Of(Flow.Warehouse)), (a, b) => a + b)];

    internal static long[] UnitsByPeriod(Scenario scenario, ReadOnlySpan<Flow> flows)
    {
        var units = new long[scenario.Periods];
        foreach (var flow in flows)
        {
            units[flow.Period] += flow.Quantity;
        }
        return units;
    }
}
