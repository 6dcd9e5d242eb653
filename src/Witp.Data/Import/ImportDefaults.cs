using System.Globalization;
using Witp.Data.Tables;

namespace Witp.Data.Import;

/// <summary>A value that an import filled in because the files have none.</summary>
/// <param name="Key">Its key in <see cref="ImportMapping.Defaults"/>.</param>
/// <param name="Table">The table that got it.</param>
/// <param name="Column">The column or setting that got it.</param>
/// <param name="Value">The user's default, else the built-in one.</param>
public sealed record AssumedValue(string Key, TableSchema Table, Column Column, Cell Value);

/// <summary>Creates the stores, products, vendors and settings that imported rows need, from defaults.</summary>
internal sealed class ImportDefaults
{
    private readonly ImportJob job;
    private readonly Dictionary<string, Cell> values = new()
    {
        ["demand.store"] = "All stores",
        ["stores.truck_cost"] = 100,
        ["vendors.truck_cost"] = 300,
        ["products.vendor"] = "Vendor",
        ["products.weight"] = 1,
        ["products.warehouse_holding_cost"] = 0.01,
        ["products.store_holding_cost"] = 0.02,
        ["settings.truck_capacity"] = 20_000,
        ["settings.putaway_rate"] = 600,
        ["settings.pick_rate"] = 200,
        ["settings.permanent_wage"] = 20,
    };

    public ImportDefaults(ImportJob job)
    {
        this.job = job;
        foreach (var (key, text) in job.Mapping.Defaults)
        {
            var (table, column) = Find(key) ?? throw RefusalException.Invalid($"There is no default called {key}. Name a table and a column, as in stores.truck_cost or settings.pick_rate.");
            values[key] = column.Parse(text, CultureInfo.InvariantCulture, out var cell) is { } fault
                ? throw RefusalException.Invalid($"The default for {table.Label.ToLowerInvariant()}, {column.Label.ToLowerInvariant()}, {fault}")
                : cell;
        }
    }

    /// <summary>The tables whose rows can be created, with products before the vendors that they bring.</summary>
    public static TableSchema[] Lists { get; } = [Schema.Stores, Schema.Products, Schema.Vendors];

    public List<AssumedValue> Assumed { get; } = [];

    /// <summary>The default for a column, which is then listed in <see cref="Assumed"/>; blank if it has none.</summary>
    public Cell Use(TableSchema table, Column column)
    {
        var key = $"{table}.{column}";
        if (values.TryGetValue(key, out var value) && !Assumed.Exists(assumed => assumed.Key == key))
        {
            Assumed.Add(new AssumedValue(key, table, column, value));
        }
        return value;
    }

    public ScenarioTables Complete(ScenarioTables tables)
    {
        if (tables[Schema.Vendors].RowCount > 0 && !job.Mapping.Defaults.ContainsKey("products.vendor"))
        {
            values["products.vendor"] = tables[Schema.Vendors][0, 0];
        }
        foreach (var list in Lists)
        {
            tables = tables.With(Complete(tables[list], Mentioned(tables, list)));
        }

        // Eight hours on each working day.
        if (tables.Setting("permanent_wage").IsBlank)
        {
            values.TryAdd("settings.hours_per_period", 8 * Math.Max(1, Math.Round(tables.Setting("period_days").Number.GetValueOrDefault(1) * 5 / 7)));
        }
        return SettingSchema.All.Where(setting => tables.Setting(setting.Name).IsBlank).ToList()
            .Aggregate(tables, (completed, setting) => completed.WithSetting(setting.Name, Use(Schema.Settings, setting)));
    }

    private static (TableSchema, Column)? Find(string key) => key.Split('.') is [var name, var column] && Schema.Find(name) is { } table
        && (table == Schema.Settings ? SettingSchema.Find(column) : Lists.Contains(table) ? table.Columns.Skip(1).FirstOrDefault(known => known.Name == column) : key == "demand.store" ? table.Columns[0] : null) is { } found
        ? (table, found)
        : null;

    private IEnumerable<string> Mentioned(ScenarioTables tables, TableSchema list) =>
        from table in job.Data.Select(data => data.Table).Concat(tables.All)
        from column in Enumerable.Range(0, table.Schema.Columns.Length)
        where table.Schema.Columns[column].References == list.Name
        from chunk in table.Chunks
        from id in chunk.Texts(column).ToArray()
        where id.Length > 0
        select id;

    private void NoteDoubts(Table list, List<string> created)
    {
        var isNew = created.ToHashSet();
        var alike = Spellings.LookAlikes(list.Rows().Select(row => row[0].ToString()).Concat(created)).Where(codes => codes.Any(isNew.Contains)).ToList();
        if (alike.Count > 0)
        {
            job.Note($"These {list.Schema} look alike, but count as different ones: {LayoutChecks.List(alike.ConvertAll(codes => string.Join(" and ", codes)))}.");
        }
        if (created.Find(code => ExtraRows.MayBeTotal(code)) is { } total)
        {
            job.Note($"{total} was created as a {list.Schema.Columns[0]}. If its rows are sums of others, take them out of the file, or they count twice.");
        }
    }

    private Table Complete(Table list, IEnumerable<string> mentioned)
    {
        var schema = list.Schema;
        var blanks = from row in Enumerable.Range(0, list.RowCount)
                     from column in Enumerable.Range(1, schema.Columns.Length - 1)
                     where schema.Columns[column].IsRequired && list[row, column].IsBlank
                     select new CellChange(row, column, Use(schema, schema.Columns[column]));
        var unknown = mentioned.Except(list.Rows().Select(row => row[0].ToString())).ToList();
        if (unknown.Count > 0)
        {
            job.Note($"Created {unknown.Count:N0} {(unknown.Count == 1 ? schema.Columns[0].Name : schema.Name)}: {LayoutChecks.List(unknown)}.");
            NoteDoubts(list, unknown);
        }
        var rest = unknown.Count > 0 ? schema.Columns.Skip(1).Select(column => Use(schema, column)).ToArray() : [];
        return list.With(blanks, added: unknown.Select(id => (Cell[])[id, .. rest]));
    }
}
