using System.Runtime.CompilerServices;
using Witp.Data.Tables;

namespace Witp.Data.Editing;

/// <summary>The codes and names in the vendors, stores or products table. Everyone who looks at one table shares one list.</summary>
public sealed class CodeList
{
    private static readonly ConditionalWeakTable<Table, CodeList> Made = [];

    private readonly Dictionary<string, int> positions = [];
    private readonly string?[] names;

    private CodeList(Table table)
    {
        var (codes, name) = (new string[table.RowCount], table.Schema.IndexOf("name"));
        names = new string?[codes.Length];
        for (var row = 0; row < codes.Length; row++)
        {
            (codes[row], names[row]) = (table[row, 0].ToString(), table[row, name].Text);
            positions.TryAdd(codes[row], row);
        }
        Codes = codes;
    }

    public IReadOnlyList<string> Codes { get; }

    public static CodeList Of(Table table) => Made.GetValue(table, list => new CodeList(list));

    /// <returns>The code's row, or -1.</returns>
    public int PositionOf(string code) => positions.GetValueOrDefault(code, -1);

    public string? NameOf(string code) => PositionOf(code) is >= 0 and var row ? names[row] : null;

    /// <summary>Which rows a filter takes: the one with exactly that code if there is one, or else all whose code or name contains it.</summary>
    public bool[] Matching(string filter)
    {
        var text = filter.Trim();
        var exact = text.Length == 0 ? -1 : PositionOf(text);
        return [.. Codes.Select((code, row) => exact >= 0 ? row == exact
            : code.Contains(text, StringComparison.OrdinalIgnoreCase) || names[row]?.Contains(text, StringComparison.OrdinalIgnoreCase) == true)];
    }
}
