using Witp.Data.Tables;

namespace Witp.Data.Export;

/// <summary>A workbook to fill in: every table and setting, with help, and example rows that make a valid scenario.</summary>
public static class Template
{
    /// <summary>The heading of the column that explains each setting, which the importer passes over.</summary>
    internal const string HelpHeading = "explanation";

    public static Task WriteAsync(Stream stream, CancellationToken cancel = default)
    {
        var example = Example();
        return WorkbookOutput.WriteAsync(stream, [Guide(), Settings(example), .. example.All.Skip(1).Select(WithNotes)], cancel);
    }

    private static ScenarioTables Example() => ScenarioTables.Empty.With(
        Table.Of(Schema.Settings, ["name", "My scenario"], ["periods", 3], ["truck_capacity", 10_000], ["putaway_rate", 600], ["pick_rate", 200], ["permanent_wage", 20]),
        Table.Of(Schema.Vendors, [["V1", 300]]),
        Table.Of(Schema.Stores, ["S1", 120], ["S2", 150]),
        Table.Of(Schema.Products, ["P1", "V1", 2, Cell.Blank, 0.02, 0.05], ["P2", "V1", 0.5, Cell.Blank, 0.01, 0.03]),
        Table.Of(Schema.Demand, ["S1", "P1", 1, 900], ["S1", "P1", 2, 1100], ["S1", "P2", 3, 1500], ["S2", "P1", 2, 700], ["S2", "P2", 3, 2000]));

    private static OutputTable Guide() => new("Read me", [new("Sheet", CellFormat.Text, 18), new("Needed", CellFormat.Text), new("What it holds", CellFormat.Text, 130)],
    [
        .. Schema.All.Select(table => new Cell[] { table.Name, table.IsRequired ? "Yes" : "No", table.Help }),
        new Cell[3],
        [Cell.Blank, Cell.Blank, "Replace the example rows with your own, and import the workbook. Point at a heading to see what it means."],
        [Cell.Blank, Cell.Blank, "Periods count from 1. You may give dates instead, or a column of demand for each period."],
    ])
    { IsList = false };

    private static OutputTable Settings(ScenarioTables example) => new(
        Schema.Settings.Name,
        [new("setting", CellFormat.Text, 32), new("value", CellFormat.Plain, 16), new(HelpHeading, CellFormat.Text, 110)],
        SettingSchema.All.Select(setting => new[] { setting.Name, example.Setting(setting.Name), Explanation(setting) }));

    private static OutputTable WithNotes(Table table)
    {
        var output = ScenarioExport.OutputOf(table, allColumns: true);
        return output with { Columns = [.. output.Columns.Zip(table.Schema.Columns, (written, column) => written with { Note = Explanation(column) })] };
    }

    private static string Explanation(Column column) => column.Help
        + (column.Choices.IsEmpty ? "" : $" One of: {string.Join(", ", column.Choices)}.")
        + (column.IsRequired ? " Required." : !column.Default.IsBlank ? $" Blank: {column.Default}." : column.BlankMeans.Length > 0 ? $" Blank: {column.BlankMeans.ToLowerInvariant()}." : "");
}
