using System.Collections.Immutable;

namespace Witp.Data.Tables;

/// <summary>A kind of table: its name in files, its wording on pages, and its columns, the key ones first.</summary>
public sealed class TableSchema(string name, string label, string help, int keyCount, ImmutableArray<Column> columns)
{
    public string Name => name;
    public string Label => label;
    public string Help => help;
    public ImmutableArray<Column> Columns => columns;

    /// <summary>How many of the first columns identify a row.</summary>
    public int KeyCount => keyCount;
    public bool IsRequired { get; init; }

    /// <summary>Whether it holds an operating rule rather than a part of the core model.</summary>
    public bool IsRule { get; init; }

    /// <summary>Whether rows with the same key add up their last column, and a missing row means 0.</summary>
    public bool AddsUp { get; init; }

    /// <returns>The column's position, or -1.</returns>
    public int IndexOf(string column)
    {
        for (var i = 0; i < columns.Length; i++)
        {
            if (columns[i].Name == column)
            {
                return i;
            }
        }
        return -1;
    }

    public override string ToString() => name;
}
