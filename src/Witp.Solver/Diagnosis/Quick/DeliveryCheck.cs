using static Witp.Solver.Wording;

namespace Witp.Solver;

/// <summary>A store must last until its first delivery.</summary>
internal static class DeliveryCheck
{
    public static void Run(Scenario scenario, StoreMinimum minimum, FindingList findings)
    {
        if (minimum.Shortages.Count > 0)
        {
            findings.Add(RunsOut(scenario, minimum));
        }
        else if (scenario.IsCyclic && minimum.FirstDelivery is null && !scenario.Demand.Of(minimum.Store).IsEmpty)
        {
            var words = new Wording(scenario);
            var reopen = new LaneRemedies(scenario, SiteType.Store, minimum.Store).FewerClosures(scenario.Periods)!;
            var message = $"{Capitalized(words.Place(minimum.Store))} has demand, but can never have a delivery: in every {words.Noun} the warehouse is closed, or the store is when the truck would arrive.";
            findings.Add(Finding.Of(FindingKind.LateDelivery, message, Cells.Closure(scenario, reopen), words, reopen));
        }
    }

    private static Finding RunsOut(Scenario scenario, StoreMinimum minimum)
    {
        var (words, store) = (new Wording(scenario), minimum.Store);
        var shortages = minimum.Shortages.OrderByDescending(shortage => shortage.Missing).ToArray();
        var (product, _, period, missing) = shortages[0];
        var has = UnitsBy(scenario.Data.Stock.Of(store, product), period) + UnitsBy(scenario.Data.Arrivals.Of(store, product), period);
        var safety = scenario.SafetyStock(store, product);
        var message = $"{Capitalized(words.Place(store))} needs {words.Units(has + missing, product)} by {words.Period(period)}"
            + (safety > 0 ? $" ({Number(safety)} as safety stock)" : "")
            + $", has {(has > 0 ? Number(has) : "none")}, and "
            + (minimum.FirstDelivery is { } first ? $"its first delivery can arrive {words.During(first)}." : "no delivery can reach it before the scenario ends.")
            + (shortages.Length > 1 ? $" It also runs short of {Count(shortages.Length - 1, "other product")}." : "");
        var cell = Cells.Quantity("stock", scenario.Data.Stock, store, product, 0)
            ?? Cells.Quantity("demand", scenario.Demand, store, product, period)
            ?? Cells.SafetyStock(scenario, store, product);
        var (lane, deadline) = (new LaneRemedies(scenario, SiteType.Store, store), shortages.Min(shortage => shortage.First));
        return Finding.Of(FindingKind.LateDelivery, message, cell, words,
            new AddStock([.. shortages.Select(shortage => new Flow(store, shortage.Product, 0, shortage.Missing))]), lane.ShorterLeadTime(deadline), lane.FewerClosures(deadline));
    }

    private static long UnitsBy(ReadOnlySpan<Flow> rows, int period)
    {
        long units = 0;
        foreach (var row in rows)
        {
            units += row.Period <= period ? row.Quantity : 0;
        }
        return units;
    }
}
