namespace Witp.Solver;

internal static class Heuristic
{
    /// <summary>Searches for at most <paramref name="budget"/>, offering plans and bounds to the context.</summary>
    public static void Run(SolveContext context, TimeSpan budget)
    {
        var scenario = context.Scenario;
        if (!scenario.IsCyclic || budget <= TimeSpan.Zero)
        {
            return;
        }
        var demand = scenario.Demand.Rows.ToArray();
        context.RaiseBound(demand.Sum(d => d.Quantity * scenario.Products[d.Product].Weight * scenario.Stores[d.Site].CostPerWeight));
        for (var cover = 1; cover <= scenario.Periods && !context.ShouldStop; cover++)
        {
            var outbound = demand.Select(d => d with { Period = (d.Period - (d.Period + d.Site) % cover + scenario.Periods) % scenario.Periods }).ToArray();
            context.Offer(FlowTable.From(outbound.Select(d => d with { Site = scenario.Products[d.Product].Vendor })), FlowTable.From(outbound));
        }
    }
}
