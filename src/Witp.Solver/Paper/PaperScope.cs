namespace Witp.Solver.Paper;

/// <summary>Which scenarios the paper's search takes.</summary>
internal static class PaperScope
{
    // Shipments and stock take four bytes each for every product, store and period.
    private const long MostCells = 200_000_000;

    /// <exception cref="MethodDeclinedException">The scenario uses operating rules.</exception>
    public static void Require(Scenario scenario)
    {
        var (data, settings) = (scenario.Data, scenario.Settings);
        Site[] sites = [.. scenario.Vendors, .. scenario.Stores];
        (bool IsUsed, string Name)[] rules =
        [
            (!scenario.IsCyclic, "an open horizon"),
            (sites.Any(site => site.LeadTime > 0), "lead times"),
            (!data.Closed.IsEmpty, "closed periods"),
            (!data.TruckCosts.IsEmpty, "truck costs by period"),
            (settings.TruckVolume is not null || sites.Any(site => site.TruckVolume is not null), "truck volumes"),
            (sites.Any(site => site.TruckCapacity is { } own && own != settings.TruckCapacity), "truck sizes by lane"),
            (scenario.Products.Any(product => product.CasePack > 1), "case packs"),
            (data.StoreProducts.Any(terms => terms.SafetyStock > 0), "safety stock"),
            (settings.WarehouseSpace is not null, "a limit on warehouse space"),
            (settings.MaxWorkload is not null, "a limit on workload"),
        ];
        if (rules.Where(rule => rule.IsUsed).Select(rule => rule.Name).ToArray() is [.. var others, var last])
        {
            var used = others.Length == 0 ? last : $"{string.Join(", ", others)} and {last}";
            throw new MethodDeclinedException($"The paper's search takes no operating rules, and this scenario has {used}. Use the heuristic or the exact method.");
        }
    }

    /// <exception cref="MethodDeclinedException">A table of these rows by period would not fit in memory.</exception>
    public static void RequireRoom(int rows, int periods)
    {
        if ((long)rows * periods > MostCells)
        {
            throw new MethodDeclinedException("This scenario has too many stores, products and periods for the paper's search. Use the heuristic.");
        }
    }
}
