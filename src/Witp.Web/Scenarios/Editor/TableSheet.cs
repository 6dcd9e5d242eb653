using System.Globalization;
using Witp.Data.Editing;
using Witp.Data.Tables;
using Witp.Web.Shell;

namespace Witp.Web.Scenarios;

/// <summary>Any table of a draft, row for row, narrowed to the rows whose text contains a filter.</summary>
internal sealed class TableSheet : Sheet
{
    private readonly Table table;
    private readonly Table saved;
    private readonly CultureInfo culture;
    private readonly PeriodCalendar calendar;
    private readonly List<int>? matches;
    private readonly ILookup<(int Row, string Column), string>? problems;

    public TableSheet(ScenarioTables tables, Table saved, string filter, CultureInfo culture, ILookup<(int Row, string Column), string>? problems = null)
    {
        (Tables, table, this.saved, this.culture, this.problems) = (tables, tables[saved.Schema], saved, culture, problems);
        calendar = PeriodCalendar.Of(tables);
        var columns = Schema.Columns;
        if (filter.Trim() is { Length: > 0 } text)
        {
            matches = table.RowsWhere([.. Enumerable.Range(0, columns.Length).Where(i => !columns[i].IsNumeric)], cell => cell.Contains(text, StringComparison.OrdinalIgnoreCase));
        }
        Columns = [.. columns.Select((column, i) => new SheetColumn(column.Label, tables.UnitOf(column))
        {
            Help = $"{column.Help} {(CellWords.Blank(column) is { Length: > 0 } blank ? $"Blank: {CellWords.Uncapitalized(blank)}." : "")}".Trim(),
            IsNumber = column.IsNumeric,
            IsFrozen = i == 0 && columns.Length > 4,
            Suggestions = SuggestionsFor(tables, column),
        })];
    }

    public ScenarioTables Tables { get; }

    public TableSchema Schema => table.Schema;

    public override IReadOnlyList<SheetColumn> Columns { get; }

    public override int RowCount => matches?.Count ?? table.RowCount;

    public static IReadOnlyList<string> SuggestionsFor(ScenarioTables tables, Column column) =>
        Data.Tables.Schema.Find(column.References) is { } list ? CodeList.Of(tables[list]).Codes : column.Choices;

    /// <summary>The position in the table of a row of the sheet.</summary>
    public int TableRow(int row) => matches?[row] ?? row;

    public override IReadOnlyList<SheetCell[]> Read(int firstRow, int count)
    {
        int[] positions = [.. Enumerable.Range(firstRow, count).Select(TableRow)];
        var rows = Array.ConvertAll(positions, table.Row);
        var before = table.SharesAllWith(saved) ? rows : saved.RowsOf(rows);
        return [.. rows.Select((row, i) => row.Select((cell, column) => new SheetCell(CellWords.Typed(cell, culture))
        {
            Hint = HintFor(row, column),
            IsUnsaved = before[i]?[column] != cell,
            Problem = problems?[(positions[i], Schema.Columns[column].Name)].FirstOrDefault(),
        }).ToArray())];
    }

    public ScenarioTables Apply(SheetEntry entry) => new TableEntry(this, entry, new EntryReader(entry, culture, calendar)).Apply();

    private string? HintFor(Cell[] row, int column) => row[column] switch
    {
        { IsBlank: true } => CellWords.Blank(Schema.Columns[column]) is { Length: > 0 } meaning ? meaning : null,
        { Number: { } period } when Schema.Columns[column].Kind == ColumnKind.Period =>
            calendar.FirstDayOf((int)period) is { } day ? $"{day.DayOfWeek.ToString()[..3]} {Format.Date(day)}" : null,
        { Text: { } code } when References.ListOf(Schema, column, row[0]) is { } list => CodeList.Of(Tables[list]).NameOf(code),
        _ => null,
    };
}
