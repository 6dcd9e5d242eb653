namespace Witp.Data.Files;

/// <summary>Streams a sheet's rows, empty ones included, so that row numbers are those that a spreadsheet shows.</summary>
internal abstract class RowReader : IDisposable
{
    /// <summary>The current row's number, from 1.</summary>
    public int Row { get; protected set; }

    public int Count { get; protected set; }

    /// <summary>A cell's trimmed text, valid until the next row; empty beyond <see cref="Count"/>.</summary>
    public abstract ReadOnlySpan<char> this[int column] { get; }

    /// <exception cref="RefusalException">The file is damaged.</exception>
    public abstract bool Read();

    /// <summary>The value of a cell that the file itself marks as a number.</summary>
    public virtual double? NumberAt(int column) => null;

    public virtual bool IsPercent(int column) => this[column].Contains('%');

    public abstract void Dispose();
}
