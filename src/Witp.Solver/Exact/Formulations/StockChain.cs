namespace Witp.Solver.Exact;

/// <summary>A stock that is carried from period to period: closing stock = the one before + what comes − what goes.</summary>
internal static class StockChain
{
    /// <param name="mip">The program to add to.</param>
    /// <param name="name">The name of the stock in a period.</param>
    /// <param name="periods">How many periods it lasts.</param>
    /// <param name="isCyclic">Whether the last period's stock opens the first.</param>
    /// <param name="holding">The cost of one for a period.</param>
    /// <param name="changes">What comes (positive) and goes in a period, as columns and a fixed amount.</param>
    /// <param name="least">The lowest closing stock.</param>
    /// <returns>The column of each period's closing stock.</returns>
    public static int[] Add(Mip mip, Func<int, Label> name, int periods, bool isCyclic, double holding, Func<int, (IEnumerable<Term> Terms, double Fixed)> changes, double least = 0)
    {
        var stock = Enumerable.Range(0, periods).Select(period => mip.Add(name(period), holding, lower: least)).ToArray();
        for (var period = 0; period < periods; period++)
        {
            var (terms, amount) = changes(period);
            Term[] before = period > 0 || isCyclic ? [new(stock[(period + periods - 1) % periods], 1)] : [];
            mip.Equal(name(period) with { Stem = "flow_" + name(period).Stem }, [.. before, .. terms, new(stock[period], -1)], -amount);
        }
        return stock;
    }

    /// <summary>Opening stock and arrivals less demand, by period.</summary>
    public static double[] FixedChanges(Scenario scenario, int site, int product)
    {
        var changes = new double[scenario.Periods];
        void Book(FlowTable table, int sign)
        {
            foreach (var flow in table.Of(site, product))
            {
                changes[flow.Period] += sign * flow.Quantity;
            }
        }
        Book(scenario.Data.Stock, 1);
        Book(scenario.Data.Arrivals, 1);
        Book(scenario.Demand, -1);
        return changes;
    }
}
