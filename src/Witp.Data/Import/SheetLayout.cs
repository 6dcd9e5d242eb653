using System.Collections.Immutable;
using Witp.Data.Files;
using Witp.Data.Tables;

namespace Witp.Data.Import;

/// <summary>How a sheet is read: the guess, with the mapping's corrections applied.</summary>
/// <param name="Sheet">The sheet.</param>
/// <param name="Table">Null for a sheet that is not read.</param>
public sealed record SheetLayout(Sheet Sheet, TableSchema? Table)
{
    /// <summary>From 1; 0 if the sheet has no headings.</summary>
    public int HeaderRow { get; init; }

    /// <summary>A different name for each column of the sheet.</summary>
    public IReadOnlyList<string> Headings { get; init; } = [];

    /// <summary>For each column of the table, its position in the sheet, or -1.</summary>
    public IReadOnlyList<int> Sources { get; init; } = [];

    /// <summary>The positions of the sheet's columns that each hold one period's quantities.</summary>
    public IReadOnlyList<int> PeriodColumns { get; init; } = [];

    /// <summary>The corrections that were applied.</summary>
    public SheetMapping Given { get; init; } = new();

    /// <summary>Null where the user needs no telling.</summary>
    internal string? WhyUnread { get; init; }

    /// <summary>Whether the sheet has its table's name and only its own headings, so that there is nothing to confirm.</summary>
    public bool IsPlain => Table is not null && Import.Headings.Names(Sheet.Name, Table) && PeriodColumns.Count == 0 && Given is { Table: null, Columns.IsEmpty: true }
        && Enumerable.Range(0, Sources.Count).All(column => Sources[column] >= 0 ? HasOwnHeading(column) : !Table.Columns[column].IsRequired);

    /// <summary>Whether the file or the mapping gives values for a column of the table.</summary>
    public bool Gives(int column) => Sources[column] >= 0 || Given.Values.ContainsKey(Table!.Columns[column].Name) || (PeriodColumns.Count > 0 && column >= 2);

    /// <summary>A mapping that leaves nothing about this sheet to guess.</summary>
    public SheetMapping ToMapping() => Table is null ? new() { Sheet = Sheet.Label, Table = SheetMapping.Skip } : Given with
    {
        Sheet = Sheet.Label,
        Table = Table.Name,
        Columns = Table.Columns.Index().ToImmutableDictionary(column => column.Item.Name, column => Sources[column.Index] < 0 ? "" : Headings[Sources[column.Index]]),
    };

    internal bool HasOwnHeading(int column) => Import.Headings.Plain(HeadingOf(column)) is var heading
        && (heading == Import.Headings.Plain(Table!.Columns[column].Name) || heading == Import.Headings.Plain(Table.Columns[column].Label));

    internal string HeadingOf(int column) => Sources[column] >= 0 ? Headings[Sources[column]] : Table!.Columns[column].Name;
}
