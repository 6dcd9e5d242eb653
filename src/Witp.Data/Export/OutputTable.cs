using Witp.Data.Tables;

namespace Witp.Data.Export;

internal enum CellFormat
{
    Text,

    /// <summary>As many digits as it has; a text in such a column stays text.</summary>
    Plain,
    Whole,
    Decimal,
    Percent,

    /// <summary>The cell holds a day number.</summary>
    Date,
}

/// <param name="Heading">Its heading.</param>
/// <param name="Format">How a workbook shows it.</param>
/// <param name="Width">In letters.</param>
/// <param name="Note">Shown when the pointer rests on the heading.</param>
internal sealed record OutputColumn(string Heading, CellFormat Format, int Width = 12, string? Note = null);

/// <summary>A sheet or CSV file to write. <paramref name="Rows"/> may hand out the same array again and again.</summary>
internal sealed record OutputTable(string Name, IReadOnlyList<OutputColumn> Columns, IEnumerable<Cell[]> Rows)
{
    /// <summary>False for a page of text and figures, which gets no filter.</summary>
    public bool IsList { get; init; } = true;
}
