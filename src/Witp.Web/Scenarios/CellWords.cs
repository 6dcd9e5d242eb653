using System.Globalization;
using Witp.Data.Editing;
using Witp.Data.Tables;
using Witp.Web.Shell;

namespace Witp.Web.Scenarios;

/// <summary>Rows, cells and changes in a planner's words.</summary>
internal static class CellWords
{
    private const int MostSpelledOut = 3;

    /// <summary>Store 12, product A-7, period 3. For the settings, the setting's label.</summary>
    public static string Row(TableSchema table, IReadOnlyList<Cell> row)
    {
        if (table == Schema.Settings)
        {
            return ColumnOf(table, row, 1).Label;
        }
        var text = string.Join(", ", table.Columns.Take(table.KeyCount).Select((column, i) => column.Name switch
        {
            "type" => null,
            "name" => $"{row[0]} {row[i]}".Trim(),
            "pickers" => $"{row[i]} pickers",
            _ => row[i].IsBlank && column.BlankMeans.Length > 0 ? column.BlankMeans : $"{column.Label} {row[i]}",
        }).OfType<string>().Select(Uncapitalized));
        return Capitalized(text);
    }

    /// <summary>Stores: Store 12, truck cost.</summary>
    public static string Place(TableSchema table, IReadOnlyList<Cell> row, int? column = null) =>
        $"{table.Label}: {Row(table, row)}" + (column >= table.KeyCount && HasSeveralValues(table) ? $", {Uncapitalized(table.Columns[column.Value].Label)}" : "");

    /// <summary>A value as it reads in a sentence; a blank says what it stands for.</summary>
    public static string Value(TableSchema table, IReadOnlyList<Cell>? row, int column, IReadOnlyList<Cell> key) => row?[column] is { IsBlank: false } cell
        ? cell.Number is { } number ? Format.Number(number, 12) : cell.Text!
        : table.AddsUp ? "0"
        : Blank(ColumnOf(table, key, column)) is { Length: > 0 } meaning ? Uncapitalized(meaning) : "blank";

    /// <summary>What a blank stands for, or nothing.</summary>
    public static string Blank(Column column) => column.Default.IsBlank ? column.BlankMeans : column.Default.ToString();

    /// <summary>A row's values other than its key: Truck cost 120, lead time 2.</summary>
    public static string Values(TableSchema table, Cell[] row) => Capitalized(string.Join(", ", ValueColumns(table).Where(i => !row[i].IsBlank)
        .Select(i => $"{Uncapitalized(table.Columns[i].Label)} {Value(table, row, i, row)}")));

    /// <summary>Whether a row that comes or goes reads better as one value that changes.</summary>
    public static bool IsOneValue(TableSchema table) => table.AddsUp || table == Schema.Settings;

    public static bool HasSeveralValues(TableSchema table) => table.Columns.Length - table.KeyCount > 1;

    /// <summary>The columns in which a row changed; none if it came or went as a whole.</summary>
    public static IEnumerable<int> ChangedColumns(TableSchema table, RowChange change) =>
        IsOneValue(table) || change is ({ }, { }) ? ValueColumns(table).Where(i => change.Before?[i] != change.After?[i]) : [];

    /// <summary>12 changed, 2 added.</summary>
    public static string Counts(TableDifference difference) => IsOneValue(difference.Schema)
        ? $"{Format.Number(difference.Count)} changed"
        : string.Join(", ", new[] { (difference.Changed, "changed"), (difference.Added, "added"), (difference.Removed, "removed") }
            .Where(count => count.Item1 > 0).Select(count => $"{Format.Number(count.Item1)} {count.Item2}"));

    /// <summary>One line for a revision: a few changes spelled out, or many counted.</summary>
    public static string Summary(IReadOnlyList<TableDifference> differences) => string.Join("; ", differences.Sum(difference => difference.Count) <= MostSpelledOut
        ? differences.SelectMany(difference => difference.Rows().SelectMany(change => SpellOut(difference.Schema, change)))
        : differences.Select(difference => $"{difference.Schema.Label}: {Counts(difference)}"));

    /// <summary>A value as it is typed in this browser, so that it reads back the same.</summary>
    public static string Typed(Cell cell, CultureInfo culture) => cell.Number is { } number
        ? number.ToString("0.###############", CultureInfo.InvariantCulture).Replace('.', culture.NumberFormat.NumberDecimalSeparator == "," ? ',' : '.')
        : cell.ToString();

    public static string Capitalized(string text) => text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];

    public static string Uncapitalized(string text) => text.Length == 0 ? text : char.ToLowerInvariant(text[0]) + text[1..];

    private static IEnumerable<string> SpellOut(TableSchema table, RowChange change) => ChangedColumns(table, change)
        .Select(i => $"{Place(table, change.Either, i)} from {Value(table, change.Before, i, change.Either)} to {Value(table, change.After, i, change.Either)}")
        .DefaultIfEmpty($"{Place(table, change.Either)} {(change.After is null ? "removed" : "added")}");

    private static IEnumerable<int> ValueColumns(TableSchema table) => Enumerable.Range(table.KeyCount, table.Columns.Length - table.KeyCount);

    private static Column ColumnOf(TableSchema table, IReadOnlyList<Cell> row, int column) =>
        (table == Schema.Settings ? SettingSchema.Find(row[0].Text) : null) ?? table.Columns[column];
}
