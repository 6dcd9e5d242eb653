namespace Witp.Solver;

/// <summary>
/// The goods that the relaxation moves. In a small scenario each product is a group of its own. In a big one, products
/// of like volume count as one, with the least of their volumes and all their vendors, which can only make a plan easier.
/// </summary>
internal sealed class ProductGroups
{
    // Sizes are counted in periods of one group at one store. Beyond these, a solve takes minutes.
    private const long LargestExact = 60_000, GroupedTarget = 20_000, LargestGrouped = 200_000;

    private readonly int[] groups;

    private ProductGroups(Scenario scenario, int count, bool isExact)
    {
        var products = Enumerable.Range(0, scenario.Products.Length).OrderBy(product => scenario.Products[product].Volume).ToArray();
        Members = [.. products.Chunk(Math.Max(1, (products.Length + count - 1) / count))];
        IsExact = isExact;
        groups = new int[products.Length];
        foreach (var (group, members) in Members.Index())
        {
            Array.ForEach(members, product => groups[product] = group);
        }
    }

    /// <summary>The products of each group, the least bulky first.</summary>
    public int[][] Members { get; }

    /// <summary>Whether whole-case flows of these groups are the shipments of a plan.</summary>
    public bool IsExact { get; }

    public int this[int product] => groups[product];

    /// <param name="mostGroups">Forces grouping.</param>
    /// <returns>Null where even a single group is too much.</returns>
    public static ProductGroups? Of(Scenario scenario, int? mostGroups = null)
    {
        var perGroup = (scenario.Stores.Length + 1L) * scenario.Periods;
        var count = mostGroups ?? (SeriesOf(scenario) * scenario.Periods <= LargestExact ? int.MaxValue : (int)(GroupedTarget / perGroup));
        return perGroup > LargestGrouped ? null
            : new ProductGroups(scenario, Math.Clamp(count, 1, Math.Max(1, scenario.Products.Length)), isExact: Math.Max(1, count) >= scenario.Products.Length);
    }

    private static long SeriesOf(Scenario scenario)
    {
        var rows = scenario.Demand.Rows;
        long series = scenario.Products.Length;
        for (var i = 0; i < rows.Length; i++)
        {
            series += i == 0 || rows[i].Product != rows[i - 1].Product || rows[i].Site != rows[i - 1].Site ? 1 : 0;
        }
        series += scenario.Data.StoreProducts.Count(terms => terms.SafetyStock > 0 && scenario.Demand.Of(terms.Store, terms.Product).IsEmpty);
        var supplied = scenario.Settings.WarehouseSpace is null ? 0 : scenario.Data.Stock.Of(Flow.Warehouse).Length + scenario.Data.Arrivals.Of(Flow.Warehouse).Length;
        return Math.Min(series + (long)supplied * scenario.Stores.Length, (scenario.Stores.Length + 1L) * scenario.Products.Length);
    }
}
