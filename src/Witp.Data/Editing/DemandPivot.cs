using System.Numerics;
using Witp.Data.Tables;

namespace Witp.Data.Editing;

public enum DemandGrouping
{
    StoreAndProduct,
    Store,
    Product,
}

/// <summary>A line of a <see cref="DemandPivot"/>, by positions in the stores and products tables.</summary>
public readonly record struct DemandLine(int Store, int Product)
{
    /// <summary>Stands for the sum over all stores or products that the filter takes.</summary>
    public const int All = -1;
}

/// <summary>Demand as lines by periods. It keeps one bit for each line; the figures are read from the table when they are asked for.</summary>
public sealed class DemandPivot
{
    private readonly int[] stores;
    private readonly int[] products;

    // For each store, which products have a line. Left null where every pair has one.
    private readonly ulong[]?[]? listed;
    private readonly int[] firstLines = [];

    public DemandPivot(DemandSlice slice, DemandGrouping grouping, bool withEmptyLines)
    {
        (Slice, Grouping) = (slice, grouping);
        stores = grouping == DemandGrouping.Product ? [DemandLine.All] : slice.TakenStores();
        products = grouping == DemandGrouping.Store ? [DemandLine.All] : slice.TakenProducts();
        if (withEmptyLines || grouping != DemandGrouping.StoreAndProduct)
        {
            LineCount = (int)Math.Min(int.MaxValue / 2, (long)stores.Length * products.Length);
            return;
        }
        var bits = listed = new ulong[]?[slice.Stores.Codes.Count];
        var words = slice.Products.Codes.Count / 64 + 1;
        slice.Visit(cell => (bits[cell.Store] ??= new ulong[words])[cell.Product / 64] |= 1UL << cell.Product);
        stores = [.. stores.Where(store => bits[store] is not null)];
        firstLines = new int[stores.Length];
        for (var i = 0; i < stores.Length; i++)
        {
            firstLines[i] = LineCount;
            LineCount += bits[stores[i]]!.Sum(BitOperations.PopCount);
        }
    }

    public DemandSlice Slice { get; }
    public DemandGrouping Grouping { get; }
    public int LineCount { get; }

    public IEnumerable<DemandLine> Lines(int first)
    {
        var (start, skip) = listed is null ? Math.DivRem(first, Math.Max(1, products.Length)) : StoreAt(first);
        return stores.Skip(start).SelectMany(store => ProductsOf(store).Select(product => new DemandLine(store, product))).Skip(skip);
    }

    /// <returns>The line's position, or -1.</returns>
    public int IndexOf(DemandLine line)
    {
        var store = Array.BinarySearch(stores, line.Store);
        var product = store < 0 ? -1 : ProductsOf(line.Store).ToList().IndexOf(line.Product);
        return product < 0 ? -1 : (listed is null ? store * products.Length : firstLines[store]) + product;
    }

    /// <summary>The units of each line in each period, from this scenario's demand or another version of it.</summary>
    public Dictionary<DemandLine, double[]> Read(IEnumerable<DemandLine> lines, Table? demand = null)
    {
        var units = lines.Distinct().ToDictionary(line => line, _ => new double[Slice.Calendar.Periods]);
        var wanted = Grouping == DemandGrouping.Product ? null : units.Keys.Select(line => line.Store).ToHashSet();
        var (last, periods) = ((DemandLine?)null, (double[]?)null);
        Slice.Visit(Add, wanted, demand);
        return units;

        void Add(DemandCell cell)
        {
            if (LineOf(cell) is var line && line != last)
            {
                (last, periods) = (line, units.GetValueOrDefault(line));
            }
            periods?[cell.Period - 1] += cell.Quantity;
        }
    }

    /// <summary>The tables with new figures. A new sum is shared out in proportion to the demand that it replaces.</summary>
    /// <exception cref="RefusalException">A sum has no demand to go by.</exception>
    public ScenarioTables Write(IReadOnlyDictionary<(DemandLine Line, int Period), double> figures)
    {
        var before = Read(figures.Keys.Select(cell => cell.Line));
        var changed = figures.Where(figure => figure.Value != before[figure.Key.Line][figure.Key.Period - 1]).ToList();
        var tables = Slice.Tables;
        if (Grouping != DemandGrouping.StoreAndProduct)
        {
            var roundings = new CarriedRounding[changed.Count];
            var sums = changed.Index().Where(figure => before[figure.Item.Key.Line][figure.Item.Key.Period - 1] > 0).ToDictionary(figure => figure.Item.Key, figure => figure.Index);
            tables = Slice.Rewrite(cell => cell.Quantity > 0 && sums.TryGetValue((LineOf(cell), cell.Period), out var i)
                ? roundings[i].Round(cell.Quantity * changed[i].Value / before[LineOf(cell)][cell.Period - 1])
                : cell.Quantity);
            changed.RemoveAll(figure => sums.ContainsKey(figure.Key));
        }
        var (onlyStore, onlyProduct) = (Slice.TakenStores(), Slice.TakenProducts());
        return tables.With(tables[Schema.Demand].WithRows(changed.Select(figure => new Cell[]
        {
            Slice.Stores.Codes[Single(figure.Key.Line.Store, onlyStore, "stores")],
            Slice.Products.Codes[Single(figure.Key.Line.Product, onlyProduct, "products")],
            figure.Key.Period,
            figure.Value,
        })));
    }

    private static int Single(int position, int[] taken, string noun) => position != DemandLine.All ? position
        : taken is [var only] ? only
        : throw RefusalException.Invalid($"A sum is shared out among {noun} in proportion to their demand, and this one has none yet. Enter it by store and product.");

    private DemandLine LineOf(DemandCell cell) =>
        new(Grouping == DemandGrouping.Product ? DemandLine.All : cell.Store, Grouping == DemandGrouping.Store ? DemandLine.All : cell.Product);

    private IEnumerable<int> ProductsOf(int store) => listed is null ? products : products.Where(product => (listed[store]![product / 64] & 1UL << product) != 0);

    private (int Store, int Skip) StoreAt(int line)
    {
        var found = Array.BinarySearch(firstLines, line);
        var store = found >= 0 ? found : ~found - 1;
        return store < 0 ? (0, 0) : (store, line - firstLines[store]);
    }
}
