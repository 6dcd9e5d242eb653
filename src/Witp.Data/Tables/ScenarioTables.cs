using System.Collections.Immutable;
using System.Globalization;
using Witp.Solver;

namespace Witp.Data.Tables;

/// <summary>A scenario as people edit and import it: an immutable set of tables that need not be valid yet.</summary>
public sealed class ScenarioTables
{
    private ScenarioTables(ImmutableArray<Table> tables) => All = tables;

    public static ScenarioTables Empty { get; } = new([.. Schema.All.Select(schema => new Table(schema, []))]);

    /// <summary>Every table, empty ones too, in the order of <see cref="Schema.All"/>.</summary>
    public ImmutableArray<Table> All { get; }

    public Table this[TableSchema schema] => All[Schema.All.IndexOf(schema)];

    public static ScenarioTables From(Scenario scenario) => From(scenario.Data);

    /// <summary>The data as tables, row for row, so that a <see cref="CellReference"/> to one fits the other.</summary>
    public static ScenarioTables From(ScenarioData data) => Empty.With(Tabulation.Of(data));

    public ScenarioTables With(params IEnumerable<Table> tables) =>
        new(tables.Aggregate(All, (all, table) => all.SetItem(Schema.All.IndexOf(table.Schema), table)));

    /// <summary>A setting's value: blank where it is not given, and a number where it is numeric.</summary>
    public Cell Setting(string name)
    {
        var text = RowOfSetting(name) is { } row ? this[Schema.Settings][row, 1].Text : null;
        return SettingSchema.Find(name) is { IsNumeric: true } && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : text;
    }

    /// <summary>The tables with a setting changed; a blank removes it.</summary>
    public ScenarioTables WithSetting(string name, Cell value)
    {
        var settings = this[Schema.Settings];
        return With(RowOfSetting(name) is not { } row ? settings.With(added: value.IsBlank ? [] : [[name, value]])
            : value.IsBlank ? settings.With(removed: [row])
            : settings.With([new CellChange(row, 1, value)]));
    }

    /// <summary>The column's unit in this scenario's currency and measures, such as "USD a truck"; may be empty.</summary>
    public string UnitOf(Column column) => column.Unit
        .Replace("{money}", Setting("currency").Text ?? "cost", StringComparison.Ordinal)
        .Replace("{weight}", Setting("weight_unit").Text ?? (column.Unit == "{weight}" ? "" : "unit of weight"), StringComparison.Ordinal)
        .Replace("{volume}", Setting("volume_unit").Text ?? "", StringComparison.Ordinal);

    /// <summary>Validates the tables.</summary>
    /// <param name="problems">The first thousand problems. Their rows are positions in these tables.</param>
    /// <returns>Null if there is any problem.</returns>
    public Scenario? ToScenario(out IReadOnlyList<ScenarioProblem> problems) => ScenarioAssembly.Run(this, out problems);

    /// <exception cref="ScenarioException">The tables are not a valid scenario.</exception>
    public Scenario ToScenario() => ToScenario(out var problems) ?? throw new ScenarioException(problems);

    internal int? RowOfSetting(string name)
    {
        var settings = this[Schema.Settings];
        for (var row = 0; row < settings.RowCount; row++)
        {
            if (settings[row, 0].Text == name)
            {
                return row;
            }
        }
        return null;
    }
}
