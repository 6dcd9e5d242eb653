using System.Globalization;
using Witp.Data.Editing;
using Witp.Data.Tables;

namespace Witp.Web.Scenarios;

/// <summary>The cell that a link points at. Each following of a link makes a new one, so that the cell is marked again.</summary>
/// <param name="key">The row's key cells.</param>
/// <param name="position">In place of a key: the row's position, from 1.</param>
/// <param name="column">The name of the column or the setting.</param>
public sealed class CellTarget(IReadOnlyList<string> key, int? position, string? column)
{
    internal string? Column => column;

    /// <summary>The key of the row that is meant, whether or not the table has it.</summary>
    internal Cell[]? KeyIn(Table table) => key.Count > 0
        ? [.. table.Schema.Columns.Take(table.Schema.KeyCount).Select((part, i) => CellOf(part, key.ElementAtOrDefault(i)))]
        : position >= 1 && position <= table.RowCount ? table.Row(position.Value - 1)[..table.Schema.KeyCount] : null;

    /// <returns>The row's position, or -1.</returns>
    internal int RowIn(Table table) => KeyIn(table) is not { } cells ? -1 : key.Count == 0 ? position!.Value - 1 : table.Find([cells])[0];

    private static Cell CellOf(Column part, string? text) =>
        !part.IsNumeric ? text : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : Cell.Blank;
}
