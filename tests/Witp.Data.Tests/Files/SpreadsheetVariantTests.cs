using System.Globalization;
using System.Text;
using SpreadCheetah;
using SpreadCheetah.Styling;
using Witp.Data.Files;
using Witp.Data.Import;
using Witp.Data.Tables;
using static Witp.Data.Tests.Files.Imports;

namespace Witp.Data.Tests.Files;

/// <summary>Each table, saved as people and spreadsheets save it, gives the same scenario as the clean one.</summary>
public class SpreadsheetVariantTests
{
    private static readonly Dictionary<string, Func<Grid, byte[]>> Variants = new()
    {
        ["UTF-8 with a mark"] = grid => Marked(Encoding.UTF8, grid.Text()),
        ["UTF-16 with tabs"] = grid => Marked(Encoding.Unicode, grid.Text('\t', "\r\n")),
        ["UTF-16 without a mark"] = grid => Encoding.Unicode.GetBytes(grid.Text()),
        ["UTF-16, big-endian"] = grid => Marked(Encoding.BigEndianUnicode, grid.Text()),
        ["Windows-1252"] = grid => CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetBytes(grid.Text()),
        ["accents apart from their letters"] = grid => grid.Cells((column, cell) => grid.Table != Schema.Vendors && column.Kind == ColumnKind.Id ? cell.Normalize(NormalizationForm.FormD) : cell).Bytes(),
        ["Windows line ends"] = grid => grid.Bytes(lineEnd: "\r\n"),
        ["old Mac line ends"] = grid => grid.Bytes(lineEnd: "\r"),
        ["no last line end"] = grid => grid.Bytes()[..^1],
        ["semicolons"] = grid => grid.Bytes(';'),
        ["a declared separator"] = grid => [.. "sep=;\r\n"u8, .. grid.Bytes(';', "\r\n")],
        ["decimal commas"] = grid => grid.Numbers("0.###", ",").Bytes(';'),
        ["decimal commas in quotes"] = grid => grid.Numbers("0.###", ",").Bytes(),
        ["thousands with commas"] = grid => grid.Numbers("#,0.###", ".", ",").Bytes(),
        ["thousands with points"] = grid => grid.Numbers("#,0.###", ",", ".").Bytes(';'),
        ["thousands with spaces"] = grid => grid.Numbers("#,0.###", ",", "\u202F").Bytes(';'),
        ["thousands with apostrophes"] = grid => grid.Numbers("#,0.###", ".", "'").Bytes(';'),
        ["two decimals at least"] = grid => grid.Numbers("0.00#").Bytes(),
        ["exponents"] = grid => grid.Numbers("0.0000000E+00").Bytes(),
        ["dollars"] = grid => grid.Numbers("$#,0.00#", ".", ",", IsMoney).Bytes(),
        ["euros"] = grid => grid.Numbers("0.###", ",").Cells((column, cell) => IsMoney(column) && cell.Length > 0 ? cell + "\u00A0€" : cell).Bytes(';'),
        ["percent"] = grid => grid.Numbers("0.#%", only: column => column.Unit == "share").Bytes(),
        ["dates with dots"] = grid => grid.Dates("dd.MM.yyyy").Bytes(';'),
        ["dates, month first"] = grid => grid.Dates("M/d/yyyy").Bytes(),
        ["dates with a time"] = grid => grid.Dates("yyyy-MM-dd 00:00:00").Bytes(),
        ["dates in words"] = grid => grid.Dates("d MMM yy").Bytes(),
        ["capital headings"] = grid => grid.Headings(heading => heading.ToUpperInvariant()).Bytes(),
        ["spaced headings"] = grid => grid.Headings(heading => $" {CultureInfo.InvariantCulture.TextInfo.ToTitleCase(heading).Replace('_', ' ')} ").Bytes(),
        ["columns in reverse"] = grid => grid.Rows(row => [.. row.Reverse()]).Bytes(),
        ["spaces around values"] = grid => grid.Rows(row => [.. row.Select(cell => $" {cell} ")]).Bytes(),
        ["empty columns around"] = grid => grid.Rows(row => ["", .. row, "", ""]).Bytes(),
        ["a column of remarks"] = grid => grid.Rows(row => [.. row, row == grid.Lines[0] ? "Remark" : "see \"notes\",\npage 2"]).Bytes(),
        ["title rows"] = grid => (grid with { Lines = [["Spring plan"], ["Exported", "16/03/2026"], [], .. grid.Lines] }).Bytes(),
        ["empty rows"] = grid => (grid with { Lines = [.. grid.Lines.SelectMany(row => new[] { row, [], [.. row.Select(_ => "")] })] }).Bytes(),
        ["a row of units"] = grid => (grid with { Lines = [grid.Lines[0], [.. grid.Table.Columns.Select(column => IsMoney(column) ? "$" : column.IsNumeric ? "-" : "")], .. grid.Lines[1..]] }).Bytes(),
        ["a total row"] = grid => grid.WithTotal().Bytes(),
        ["repeated headings"] = grid => (grid with { Lines = [.. grid.Lines[..2], grid.Lines[0], .. grid.Lines[2..]] }).Bytes(),
    };

    public static TheoryData<string> Names => [.. Variants.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void EveryTableReadsTheSameWith(string variant)
    {
        var files = Schema.All.Select(table => InputFile.InMemory($"{table}.csv", Variants[variant](Grid.Of(table)))).ToArray();

        Assert.Equal(Cells(Bakery.Tables.ToScenario()), Cells(Preview(files).RequireScenario()));
        foreach (var file in files)
        {
            // Without other files like it to learn from, it may take a question, but never a wrong reading.
            var alone = Preview([file], into: Bakery.Tables);
            Assert.All(alone.Problems, problem => Assert.Equal(Remedy.DecimalMark, problem.Remedy));
            Assert.True(alone.Problems.Count > 0 || Cells(alone.RequireScenario()) == Cells(Bakery.Tables.ToScenario()), $"{file.Name} was misread.");
        }
    }

    [Fact]
    public async Task AWorkbooksCellsReadAsTheyAreShown()
    {
        var file = await WrittenAsync("orders.xlsx", async stream =>
        {
            await using var workbook = await Spreadsheet.CreateNewAsync(stream);
            var padded = workbook.AddStyle(new Style { Format = NumberFormat.Custom("00000") });
            await workbook.StartWorksheetAsync("Sheet1");
            await workbook.AddRowAsync([new DataCell("Open orders")]);
            await workbook.AddRowAsync([new DataCell("Location"), new DataCell("SKU"), new DataCell("Order date"), new DataCell("Qty")]);
            await workbook.AddRowAsync([new StyledCell(123, padded), new StyledCell(4006381333931d, null), new StyledCell(new DateTime(2026, 3, 2, 17, 30, 0), null), new StyledCell(11.999999999999998, null)]);
            await workbook.AddRowAsync([new DataCell((string?)null), new DataCell("Tea"), new DataCell("3 March 2026"), new DataCell(" 7 ")]);
            workbook.MergeCells("A3:A4");
            await workbook.FinishAsync();
        });

        Assert.Equal(["00123 4006381333931 1 12", "00123 Tea 2 7"], Preview([file], Creating).Rows(Schema.Demand));
    }

    private static bool IsMoney(Column column) => column.Unit.StartsWith("{money}", StringComparison.Ordinal);

    private static byte[] Marked(Encoding encoding, string text) => [.. encoding.Preamble, .. encoding.GetBytes(text)];

    private sealed record Grid(TableSchema Table, string[][] Lines)
    {
        public static Grid Of(TableSchema table) => new(table, [.. Bakery.Csv[table.Name].Split('\n').Select(line => line.Split(','))]);

        public string Text(char separator = ',', string lineEnd = "\n") => string.Concat(Lines.Select(row =>
            string.Join(separator, row.Select(cell => cell.Contains(separator) || cell.Contains('"') ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : cell)) + lineEnd));

        public byte[] Bytes(char separator = ',', string lineEnd = "\n") => Encoding.UTF8.GetBytes(Text(separator, lineEnd));

        public Grid Rows(Func<string[], string[]> change) => this with { Lines = [.. Lines.Select(change)] };

        public Grid Headings(Func<string, string> change) => this with { Lines = [[.. Lines[0].Select(change)], .. Lines[1..]] };

        public Grid Cells(Func<Column, string, string> change) => Rows(row => row == Lines[0] ? row
            : [.. row.Select((cell, i) => change(Table == Schema.Settings && i == 1 ? SettingSchema.Find(row[0])! : Table.Columns[i], cell))]);

        public Grid Numbers(string format, string mark = ".", string thousands = "", Func<Column, bool>? only = null) => Cells((column, cell) =>
            column.IsNumeric && cell.Length > 0 && only?.Invoke(column) != false
                ? Parse(cell).ToString(format, new NumberFormatInfo { NumberDecimalSeparator = mark, NumberGroupSeparator = thousands })
                : cell);

        public Grid Dates(string format) =>
            Cells((column, cell) => column.Kind == ColumnKind.Date ? DateTime.Parse(cell, CultureInfo.InvariantCulture).ToString(format, CultureInfo.InvariantCulture) : cell);

        public Grid WithTotal() => this with
        {
            Lines = [.. Lines, [.. Table.Columns.Select((column, i) => i == 0 ? "Total"
                : column.Kind is ColumnKind.Number or ColumnKind.Whole ? Lines[1..].Sum(row => Parse(row[i])).ToString("0.####", CultureInfo.InvariantCulture) : "")]],
        };

        private static double Parse(string cell) => cell.Length == 0 ? 0 : double.Parse(cell, CultureInfo.InvariantCulture);
    }
}
