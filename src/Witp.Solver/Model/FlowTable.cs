namespace Witp.Solver;

/// <summary>Units of a product at a site (a vendor or a store, by position) in a period counted from 0.</summary>
public readonly record struct Flow(int Site, int Product, int Period, int Quantity)
{
    /// <summary>The site of stock and arrivals that belong to the warehouse.</summary>
    public const int Warehouse = -1;
}

/// <summary>An immutable sparse table of flows, sorted by site, product and period, with no zero or repeated row.</summary>
public sealed class FlowTable
{
    private readonly Flow[] rows;

    private FlowTable(Flow[] rows, int count)
    {
        this.rows = rows;
        Count = count;
    }

    public static FlowTable Empty { get; } = new([], 0);

    public int Count { get; }

    public ReadOnlySpan<Flow> Rows => rows.AsSpan(0, Count);

    public long TotalQuantity
    {
        get
        {
            long total = 0;
            foreach (var row in Rows)
            {
                total += row.Quantity;
            }
            return total;
        }
    }

    /// <summary>Sorts the rows and adds up repeated ones.</summary>
    /// <exception cref="OverflowException">Repeated rows add up to more than an <see cref="int"/> holds.</exception>
    public static FlowTable From(IEnumerable<Flow> flows)
    {
        var rows = flows.ToArray();
        return Adopt(rows, rows.Length);
    }

    /// <summary>As <see cref="From"/> without a copy: the caller must not touch the array again.</summary>
    public static FlowTable Adopt(Flow[] rows, int count)
    {
        var span = rows.AsSpan(0, count);
        if (!IsSorted(span))
        {
            Sort(rows, count);
        }
        var kept = 0;
        for (var i = 0; i < count;)
        {
            var row = span[i++];
            for (; i < count && Compare(span[i], row) == 0; i++)
            {
                row = row with { Quantity = checked(row.Quantity + span[i].Quantity) };
            }
            if (row.Quantity != 0)
            {
                span[kept++] = row;
            }
        }
        return new FlowTable(rows, kept);
    }

    /// <summary>The rows of one site.</summary>
    public ReadOnlySpan<Flow> Of(int site) => Rows[FirstFrom(site, 0)..FirstFrom(site + 1, 0)];

    /// <summary>The rows of one product at one site.</summary>
    public ReadOnlySpan<Flow> Of(int site, int product) => Rows[FirstFrom(site, product)..FirstFrom(site, product + 1)];

    private int FirstFrom(int site, int product)
    {
        int low = 0, high = Count;
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            var row = rows[middle];
            if (row.Site < site || (row.Site == site && row.Product < product))
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }
        return low;
    }

    private static int Compare(Flow a, Flow b) =>
        a.Site != b.Site ? a.Site.CompareTo(b.Site)
        : a.Product != b.Product ? a.Product.CompareTo(b.Product)
        : a.Period.CompareTo(b.Period);

    private static bool IsSorted(ReadOnlySpan<Flow> rows)
    {
        for (var i = 1; i < rows.Length; i++)
        {
            if (Compare(rows[i - 1], rows[i]) > 0)
            {
                return false;
            }
        }
        return true;
    }

    // Packed keys sort several times faster than a comparer; rows too wild to pack are left for validation to refuse.
    private static void Sort(Flow[] rows, int count)
    {
        var keys = new ulong[count];
        for (var i = 0; i < count; i++)
        {
            var (site, product, period, _) = rows[i];
            if ((uint)(site + 1) >= 1 << 23 || (uint)product >= 1 << 25 || (uint)period >= 1 << 16)
            {
                rows.AsSpan(0, count).Sort(Compare);
                return;
            }
            keys[i] = (ulong)(site + 1) << 41 | (ulong)product << 16 | (uint)period;
        }
        Array.Sort(keys, rows, 0, count);
    }
}
