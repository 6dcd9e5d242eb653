namespace Witp.Web.Scenarios;

/// <summary>What a <see cref="SheetGrid"/> shows: rows of text that never change, made only when their page is asked for.</summary>
public abstract class Sheet
{
    public abstract IReadOnlyList<SheetColumn> Columns { get; }

    public abstract int RowCount { get; }

    public abstract IReadOnlyList<SheetCell[]> Read(int firstRow, int count);
}

/// <param name="Label">The heading.</param>
/// <param name="Note">A second line, such as the unit or the date.</param>
public sealed record SheetColumn(string Label, string? Note = null)
{
    public string? Help { get; init; }
    public bool IsNumber { get; init; }
    public bool IsReadOnly { get; init; }

    /// <summary>Whether it stays in view while the rest scrolls sideways.</summary>
    public bool IsFrozen { get; init; }
    public IReadOnlyList<string> Suggestions { get; init; } = [];
}

/// <param name="Value">The text to edit and copy.</param>
public sealed record SheetCell(string Value)
{
    /// <summary>Shown faintly after the value, or in place of a blank: a name, a date or a default.</summary>
    public string? Hint { get; init; }
    public bool IsUnsaved { get; init; }
    public string? Problem { get; init; }
}

/// <summary>A rectangle of cells. Rows count from the start of the sheet, not of the page.</summary>
public sealed record SheetRange(int Row, int Column, int Rows = 1, int Columns = 1);

/// <summary>Text for the cells from one corner onward, line by line.</summary>
public sealed record SheetEntry(int Row, int Column, IReadOnlyList<string[]> Lines, bool IsPaste = false);

public enum SheetCommand
{
    Undo,
    Redo,
    Save,
    AddRow,
}
