using Witp.Data.Tables;

namespace Witp.Data.Import;

/// <summary>A table of quantities as flat arrays, sorted by store, product and period, with repeated rows added up.</summary>
internal sealed class Quantities
{
    private const int ProductShift = 12;
    private const int StoreShift = 38;
    private const ulong PeriodMask = (1 << ProductShift) - 1;
    private const ulong ProductMask = (1 << StoreShift - ProductShift) - 1;

    private readonly TableSchema schema;
    private readonly TextPool stores;
    private readonly TextPool products;
    private ulong[] keys;
    private double[] amounts;
    private int count;

    /// <param name="table">Rows with a blank period are left out; other periods must lie within the limit.</param>
    /// <param name="scenario">Its lists give the order.</param>
    public Quantities(Table table, ScenarioTables scenario)
        : this(table, PoolOf(scenario[Schema.Stores]), PoolOf(scenario[Schema.Products]))
    {
    }

    private Quantities(Table table, TextPool stores, TextPool products)
    {
        (schema, this.stores, this.products) = (table.Schema, stores, products);
        (keys, amounts) = (new ulong[table.RowCount], new double[table.RowCount]);
        foreach (var chunk in table.Chunks)
        {
            int[] storeCodes = Array.ConvertAll(chunk.Texts(0).ToArray(), stores.Add), productCodes = Array.ConvertAll(chunk.Texts(1).ToArray(), products.Add);
            for (var row = 0; row < chunk.RowCount; row++)
            {
                var period = schema.KeyCount > 2 ? chunk.Numbers(2)[row] : 0;
                keys[count] = (ulong)storeCodes[chunk.Codes(0)[row]] << StoreShift | (ulong)productCodes[chunk.Codes(1)[row]] << ProductShift | (ulong)period & PeriodMask;
                amounts[count] = chunk.Numbers(schema.KeyCount)[row];
                count += double.IsNaN(period) ? 0 : 1;
            }
        }
        AddUp();
    }

    /// <summary>Raises negative amounts to 0.</summary>
    /// <returns>The units that were below it.</returns>
    public double RaiseToZero()
    {
        double raised = 0;
        foreach (ref var amount in amounts.AsSpan(0, count))
        {
            raised -= Math.Min(0, amount);
            amount = Math.Max(0, amount);
        }
        return raised;
    }

    /// <summary>
    /// Rounds the running total rather than each amount, product by product and store by store. The total of each
    /// product, and of each product at each store, then stays within one unit, and whole amounts stay as they are.
    /// </summary>
    /// <returns>How many amounts changed, and the totals before and after.</returns>
    public (int Changed, double Before, double After) Round()
    {
        var order = Enumerable.Range(0, count).Where(i => amounts[i] != Math.Floor(amounts[i])).ToArray();
        Array.Sort(Array.ConvertAll(order, i => (keys[i] >> ProductShift & ProductMask) << 32 | (uint)i), order);
        var before = amounts.Take(count).Sum();
        double carried = 0;
        foreach (var i in order)
        {
            var exact = amounts[i] + carried;
            amounts[i] = Math.Max(0, Math.Floor(exact + 0.5 + 1e-9));
            carried = exact - amounts[i];
        }
        return (order.Length, before, amounts.Take(count).Sum());
    }

    /// <summary>Adds the rows of another table whose keys are not here.</summary>
    public void FillFrom(Table table)
    {
        var other = new Quantities(table, stores, products);
        var own = count;
        Array.Resize(ref keys, own + other.count);
        Array.Resize(ref amounts, own + other.count);
        for (int i = 0, j = 0; j < other.count; j++)
        {
            while (i < own && keys[i] < other.keys[j])
            {
                i++;
            }
            (keys[count], amounts[count]) = (other.keys[j], other.amounts[j]);
            count += i < own && keys[i] == other.keys[j] ? 0 : 1;
        }
        AddUp();
    }

    /// <summary>The rows that are not 0.</summary>
    public Table ToTable()
    {
        var builder = new TableBuilder(schema);
        foreach (var (pool, column) in new[] { (stores, 0), (products, 1) })
        {
            for (var code = 0; code < pool.Count; code++)
            {
                builder.Pool(column).Add(pool[code]);
            }
        }
        for (var i = 0; i < count; i++)
        {
            if (amounts[i] != 0)
            {
                builder.SetCode(0, (int)(keys[i] >> StoreShift));
                builder.SetCode(1, (int)(keys[i] >> ProductShift & ProductMask));

                // A table without periods has its quantity in that column.
                builder.SetNumber(2, keys[i] & PeriodMask);
                builder.SetNumber(schema.KeyCount, amounts[i]);
                builder.EndRow();
            }
        }
        return builder.Build();
    }

    private static TextPool PoolOf(Table list)
    {
        var pool = new TextPool();
        for (var row = 0; row < list.RowCount; row++)
        {
            pool.Add(list[row, 0].ToString());
        }
        return pool;
    }

    private void AddUp()
    {
        var sorted = 1;
        while (sorted < count && keys[sorted - 1] <= keys[sorted])
        {
            sorted++;
        }
        if (sorted < count)
        {
            Array.Sort(keys, amounts, 0, count);
        }
        var kept = 0;
        for (var i = 0; i < count; kept++)
        {
            var (key, sum) = (keys[i], 0.0);
            for (; i < count && keys[i] == key; i++)
            {
                sum += amounts[i];
            }
            (keys[kept], amounts[kept]) = (key, Math.Abs(sum - Math.Round(sum)) < 1e-9 ? Math.Round(sum) : sum);
        }
        count = kept;
    }
}
