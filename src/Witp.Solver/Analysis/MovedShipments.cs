using System.Collections.Immutable;

namespace Witp.Solver.Analysis;

/// <summary>How one lane's shipments differ between two plans.</summary>
/// <param name="Site">The vendor or store, as the second scenario has it if it does.</param>
/// <param name="Before">Units by period in the first plan.</param>
/// <param name="After">Units by period in the second plan.</param>
/// <param name="Moved">Units of a product that both plans ship on the lane, but in different periods.</param>
/// <param name="Added">Units that only the second plan ships on the lane.</param>
/// <param name="Removed">Units that only the first plan ships on the lane.</param>
public sealed record LaneChange(Site Site, ImmutableArray<long> Before, ImmutableArray<long> After, long Moved, long Added, long Removed)
{
    public long Changed => Moved + Added + Removed;
}

/// <summary>Compares the shipments of two plans. Sites and products are matched by identifier, so the scenarios may differ.</summary>
public static class MovedShipments
{
    /// <summary>The lanes that differ, most changed first.</summary>
    public static IReadOnlyList<LaneChange> Between(Scenario first, Plan before, Scenario second, Plan after)
    {
        var inSecond = second.Products.Index().ToDictionary(product => product.Item.Id, product => product.Index);
        var matches = first.Products.Select(product => inSecond.GetValueOrDefault(product.Id, -1)).ToArray();
        var periods = Math.Max(first.Periods, second.Periods);

        IEnumerable<LaneChange> Side(IReadOnlyList<Site> oldSites, FlowTable oldFlows, IReadOnlyList<Site> newSites, FlowTable newFlows)
        {
            var oldIndex = oldSites.Index().ToDictionary(site => site.Item.Id, site => site.Index);
            foreach (var (index, site) in newSites.Index())
            {
                yield return Compare(site, oldIndex.Remove(site.Id, out var old) ? oldFlows.Of(old) : [], newFlows.Of(index), matches, periods);
            }
            foreach (var dropped in oldIndex.Values)
            {
                yield return Compare(oldSites[dropped], oldFlows.Of(dropped), [], matches, periods);
            }
        }

        return [.. Side(first.Vendors, before.Inbound, second.Vendors, after.Inbound)
            .Concat(Side(first.Stores, before.Outbound, second.Stores, after.Outbound))
            .Where(change => change.Changed > 0)
            .OrderByDescending(change => change.Changed)];
    }

    private static LaneChange Compare(Site site, ReadOnlySpan<Flow> before, ReadOnlySpan<Flow> after, int[] matches, int periods)
    {
        long[] unitsBefore = new long[periods], unitsAfter = new long[periods];
        var runs = new Dictionary<int, Range>();
        for (int start = 0, end = 0; start < before.Length; start = end)
        {
            for (; end < before.Length && before[end].Product == before[start].Product; end++)
            {
                unitsBefore[before[end].Period] += before[end].Quantity;
            }
            runs[matches[before[start].Product]] = start..end;
        }
        long inPlace = 0, inBoth = 0;
        var unitsOfProduct = new int[periods];
        for (int start = 0, end = 0; start < after.Length; start = end)
        {
            long earlier = 0, later = 0;
            Array.Clear(unitsOfProduct);
            foreach (var flow in before[runs.GetValueOrDefault(after[start].Product)])
            {
                earlier += unitsOfProduct[flow.Period] = flow.Quantity;
            }
            for (; end < after.Length && after[end].Product == after[start].Product; end++)
            {
                var (_, _, period, quantity) = after[end];
                (unitsAfter[period], later, inPlace) = (unitsAfter[period] + quantity, later + quantity, inPlace + Math.Min(quantity, unitsOfProduct[period]));
            }
            inBoth += Math.Min(earlier, later);
        }
        return new LaneChange(site, [.. unitsBefore], [.. unitsAfter], inBoth - inPlace, unitsAfter.Sum() - inBoth, unitsBefore.Sum() - inBoth);
    }
}
