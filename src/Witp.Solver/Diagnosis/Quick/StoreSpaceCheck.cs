using static Witp.Solver.Wording;

namespace Witp.Solver;

/// <summary>The stock that a store holds in every plan must fit its space.</summary>
internal static class StoreSpaceCheck
{
    public static void Run(Scenario scenario, StoreMinimum minimum, FindingList findings)
    {
        if (scenario.Stores[minimum.Store].Space is not { } space)
        {
            return;
        }
        var (fullest, mean) = (0, 0.0);
        for (var period = 0; period < scenario.Periods; period++)
        {
            fullest = minimum.Volume[period] > minimum.Volume[fullest] ? period : fullest;
            mean += minimum.Volume[period] / scenario.Periods;
        }
        var (peak, room) = (minimum.Volume[fullest], Limits.Padded(space, minimum.Turnover + space));
        if (scenario.IsCyclic && minimum.FirstDelivery is not null && mean + MostInOpenedCases(scenario, minimum.Store) > room)
        {
            mean += LeastMeanInOpenedCases(scenario, minimum);
        }
        if (Math.Max(peak, mean) > room)
        {
            findings.Add(Overflow(scenario, minimum, mean > Limits.Padded(peak, peak) ? null : fullest, Math.Max(peak, mean)));
        }
    }

    private static double MostInOpenedCases(Scenario scenario, int store)
    {
        var (volume, last) = (0.0, -1);
        foreach (var row in scenario.Demand.Of(store))
        {
            volume += row.Product == last ? 0 : (scenario.Products[row.Product].CasePack - 1) * scenario.Products[row.Product].Volume;
            last = row.Product;
        }
        return volume;
    }

    // A cycle is free to choose when each product's cases run out, so no single period must be full; but the mean has a floor.
    private static double LeastMeanInOpenedCases(Scenario scenario, StoreMinimum minimum)
    {
        var rows = scenario.Demand.Of(minimum.Store);
        var due = new int[scenario.Periods];
        double volume = 0;
        for (var next = 0; next < rows.Length;)
        {
            var index = rows[next].Product;
            Array.Clear(due);
            for (; next < rows.Length && rows[next].Product == index; next++)
            {
                due[minimum.LastDelivery(rows[next].Period)] += rows[next].Quantity;
            }
            var product = scenario.Products[index];
            volume += product.CasePack > 1 ? product.Volume * LeastLeftOver(due, product.CasePack) : 0;
        }
        return volume / scenario.Periods;
    }

    // Opening with r spare units leaves at least (r - all that was due so far) mod pack in each period. The best r leaves none in some period.
    private static long LeastLeftOver(int[] due, int pack)
    {
        long sum = 0;
        for (var period = 0; period < due.Length; period++)
        {
            sum += due[period] = (due[period] + (period > 0 ? due[period - 1] : 0)) % pack;
        }
        Array.Sort(due);
        var least = long.MaxValue;
        for (var i = 0; i < due.Length; i++)
        {
            least = Math.Min(least, (long)due[i] * due.Length - sum + (long)pack * (due.Length - 1 - i));
        }
        return least;
    }

    /// <param name="period">Null where the volume is the mean over a cycle.</param>
    private static Finding Overflow(Scenario scenario, StoreMinimum minimum, int? period, double volume)
    {
        var (words, store) = (new Wording(scenario), minimum.Store);
        var message = $"{Capitalized(words.SpaceLimit(store))}, but must hold at least {words.Volume(RoundUp(volume))} "
            + $"{(period is { } at ? $"at the end of {words.Period(at)}" : "on average")} because of {List([.. Causes(scenario, minimum, period)])}.";
        return Finding.Of(FindingKind.StoreSpace, message, Limits.SpaceCell(store), words, new RaiseSpace(store, volume));
    }

    private static List<string> Causes(Scenario scenario, StoreMinimum minimum, int? period)
    {
        var store = minimum.Store;
        bool Fills(int product) => scenario.Products[product].Volume > 0;
        var next = (period + 1) % scenario.Periods;
        (bool Applies, string Cause)[] causes =
        [
            (scenario.Data.Stock.Of(store).ToArray().Any(row => Fills(row.Product)), "its opening stock"),
            (scenario.Data.Arrivals.Of(store).ToArray().Any(row => row.Period <= period && Fills(row.Product)), "goods already on their way"),
            (scenario.TermsAt(store).ToArray().Any(terms => terms.SafetyStock > 0 && Fills(terms.Product)), "its safety stock"),
            (next is { } after ? (after > 0 || scenario.IsCyclic) && minimum.LastDelivery(after) is >= 0 and var last && last != after
                : Enumerable.Range(0, scenario.Periods).Any(any => minimum.LastDelivery(any) != any), "stocking up for when no delivery can arrive"),
            (scenario.IsCyclic ? period is null : minimum.Received[period!.Value] > 0 && scenario.Products.Any(product => product.CasePack > 1), "the rest of opened cases"),
        ];
        return [.. causes.Where(cause => cause.Applies).Select(cause => cause.Cause).DefaultIfEmpty("the timing of its deliveries")];
    }
}
