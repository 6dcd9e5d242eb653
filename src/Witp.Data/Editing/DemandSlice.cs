using Witp.Data.Tables;

namespace Witp.Data.Editing;

/// <summary>Texts that narrow demand down, as <see cref="CodeList.Matching"/> reads them. A blank one takes all.</summary>
public sealed record DemandFilter(string Store = "", string Product = "", string Vendor = "");

/// <summary>A row of demand, with its store and product as positions in their tables and its period counted from 1.</summary>
public readonly record struct DemandCell(int Store, int Product, int Period, double Quantity);

/// <summary>The demand of some stores and products, read in place. Rows that name something unknown are not part of it.</summary>
public sealed class DemandSlice
{
    private readonly bool[] takesStore;
    private readonly bool[] takesProduct;

    public DemandSlice(ScenarioTables tables, DemandFilter filter)
    {
        Tables = tables;
        (Stores, Products) = (CodeList.Of(tables[Schema.Stores]), CodeList.Of(tables[Schema.Products]));
        Calendar = PeriodCalendar.Of(tables);
        (takesStore, takesProduct) = (Stores.Matching(filter.Store), Products.Matching(filter.Product));
        if (!string.IsNullOrWhiteSpace(filter.Vendor))
        {
            var vendors = CodeList.Of(tables[Schema.Vendors]);
            var takesVendor = vendors.Matching(filter.Vendor);
            for (var product = 0; product < takesProduct.Length; product++)
            {
                takesProduct[product] &= vendors.PositionOf(tables[Schema.Products][product, "vendor"].ToString()) is >= 0 and var vendor && takesVendor[vendor];
            }
        }
    }

    public ScenarioTables Tables { get; }
    public CodeList Stores { get; }
    public CodeList Products { get; }
    public PeriodCalendar Calendar { get; }

    public int[] TakenStores() => Positions(takesStore);

    public int[] TakenProducts() => Positions(takesProduct);

    /// <summary>Units in each period.</summary>
    public double[] Totals()
    {
        var totals = new double[Calendar.Periods];
        Visit(cell => totals[cell.Period - 1] += cell.Quantity);
        return totals;
    }

    /// <param name="visit">Is given each row.</param>
    /// <param name="stores">Narrows the slice further, which spares reading most of a big table.</param>
    /// <param name="demand">Another version of the demand to read, in place of this scenario's.</param>
    public void Visit(Action<DemandCell> visit, IReadOnlySet<int>? stores = null, Table? demand = null) => Rewrite(demand ?? Tables[Schema.Demand], stores, cell =>
    {
        visit(cell);
        return cell.Quantity;
    });

    /// <summary>The tables with each row's quantity put through a function. Chunks in which nothing changes stay shared.</summary>
    /// <exception cref="RefusalException">A quantity comes out too large.</exception>
    public ScenarioTables Rewrite(Func<DemandCell, double> quantity) => Tables.With(Rewrite(Tables[Schema.Demand], null, quantity));

    private static int[] Positions(bool[] takes) => [.. Enumerable.Range(0, takes.Length).Where(i => takes[i])];

    private static int[] Positions(ReadOnlySpan<string> codes, CodeList list, bool[] takes, IReadOnlySet<int>? among)
    {
        var positions = new int[codes.Length];
        for (var i = 0; i < positions.Length; i++)
        {
            positions[i] = list.PositionOf(codes[i]) is >= 0 and var row && takes[row] && among?.Contains(row) != false ? row : -1;
        }
        return positions;
    }

    private Table Rewrite(Table demand, IReadOnlySet<int>? stores, Func<DemandCell, double> quantity) =>
        new(Schema.Demand, [.. demand.Chunks.Select(chunk => Rewrite(chunk, stores, quantity))]);

    private TableChunk Rewrite(TableChunk chunk, IReadOnlySet<int>? among, Func<DemandCell, double> quantity)
    {
        var stores = Positions(chunk.Texts(0), Stores, takesStore, among);
        if (!stores.AsSpan().ContainsAnyExcept(-1))
        {
            return chunk;
        }
        var products = Positions(chunk.Texts(1), Products, takesProduct, null);
        ReadOnlySpan<ushort> storeCodes = chunk.Codes(0), productCodes = chunk.Codes(1);
        ReadOnlySpan<double> periods = chunk.Numbers(2), quantities = chunk.Numbers(3);
        double[]? changed = null;
        for (int row = 0, last = Calendar.Periods; row < quantities.Length; row++)
        {
            var (store, product, period) = (stores[storeCodes[row]], products[productCodes[row]], (int)periods[row]);
            if (store < 0 || product < 0 || period < 1 || period > last || double.IsNaN(quantities[row]))
            {
                continue;
            }
            var next = quantity(new DemandCell(store, product, period, quantities[row]));
            if (next != quantities[row])
            {
                (changed ??= quantities.ToArray())[row] = Schema.Demand.Columns[3].Check(next) is { } fault
                    ? throw RefusalException.Invalid($"The demand of store {Stores.Codes[store]} for {Products.Codes[product]} {fault}")
                    : next;
            }
        }
        return changed is null ? chunk : chunk.With(3, ChunkColumn.Of(changed));
    }
}
