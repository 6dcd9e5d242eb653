using System.Globalization;
using Witp.Data.Editing;
using Witp.Data.Tables;

namespace Witp.Web.Scenarios;

/// <summary>What is typed into a form whose fields are described as columns, and what is wrong with it.</summary>
public sealed class FieldValues(IReadOnlyList<Column> columns, CultureInfo culture, ScenarioTables? tables = null)
{
    private readonly Dictionary<Column, string> texts = [];
    private readonly Dictionary<Column, string?> problems = [];

    internal IReadOnlyList<Column> Columns => columns;

    /// <summary>Gives the units, the calendar and the codes to suggest.</summary>
    internal ScenarioTables Tables { get; } = tables ?? ScenarioTables.Empty;

    /// <summary>A field's value, or its default if it is blank.</summary>
    internal Cell this[string name]
    {
        get => Named(name) is var column && Read(column) is { IsBlank: false } cell ? cell : column.Default;
        set => texts[Named(name)] = CellWords.Typed(value, culture);
    }

    internal string TextOf(Column column) => texts.GetValueOrDefault(column, "");

    internal string? ProblemOf(Column column) => problems.GetValueOrDefault(column);

    internal void Type(Column column, string text)
    {
        texts[column] = text;
        problems[column] = Parse(column, out _);
    }

    internal Cell Read(Column column) => Parse(column, out var cell) is null ? cell : Cell.Blank;

    internal double Number(string name) => this[name].Number ?? 0;

    /// <summary>Checks every field, touched or not.</summary>
    internal bool Validate()
    {
        foreach (var column in columns)
        {
            Type(column, TextOf(column));
        }
        return problems.Values.All(problem => problem is null);
    }

    private Column Named(string name) => columns.First(column => column.Name == name);

    private string? Parse(Column column, out Cell cell) => EntryReader.Parse(column, TextOf(column), culture, PeriodCalendar.Of(Tables), out cell);
}
