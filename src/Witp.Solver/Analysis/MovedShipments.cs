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
        var rows = new Dictionary<(int Product, int Period), int>(before.Length);
        var unclaimed = new Dictionary<int, long>();
        foreach (var flow in before)
        {
            unitsBefore[flow.Period] += flow.Quantity;
            if (matches[flow.Product] is >= 0 and var product)
            {
                rows[(product, flow.Period)] = flow.Quantity;
                unclaimed[product] = unclaimed.GetValueOrDefault(product) + flow.Quantity;
            }
        }
        long inPlace = 0, inBoth = 0;
        foreach (var flow in after)
        {
            unitsAfter[flow.Period] += flow.Quantity;
            inPlace += Math.Min(flow.Quantity, rows.GetValueOrDefault((flow.Product, flow.Period)));
            var left = unclaimed.GetValueOrDefault(flow.Product);
            var claimed = Math.Min(left, flow.Quantity);
            unclaimed[flow.Product] = left - claimed;
            inBoth += claimed;
        }
        return new LaneChange(site, [.. unitsBefore], [.. unitsAfter], inBoth - inPlace, unitsAfter.Sum() - inBoth, unitsBefore.Sum() - inBoth);
    }
}
