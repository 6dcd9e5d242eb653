using System.Globalization;
using Witp.Data;
using Witp.Data.Editing;
using Witp.Data.Tables;
using Witp.Web.Shell;

namespace Witp.Web.Scenarios;

/// <summary>Demand with a line for each store, product or pair of them, a column for each period, and a total.</summary>
internal sealed class DemandSheet : Sheet
{
    private readonly DemandPivot pivot;
    private readonly Table saved;
    private readonly CultureInfo culture;
    private readonly TableSchema[] keys;

    public DemandSheet(DemandPivot pivot, Table saved, CultureInfo culture)
    {
        (this.pivot, this.saved, this.culture) = (pivot, saved, culture);
        keys = pivot.Grouping switch
        {
            DemandGrouping.Store => [Schema.Stores],
            DemandGrouping.Product => [Schema.Products],
            _ => [Schema.Stores, Schema.Products],
        };
        Columns =
        [
            .. keys.Select(list => new SheetColumn(list.Columns[0].Label) { IsReadOnly = true, IsFrozen = true }),
            .. Calendar.All.Select(period => new SheetColumn(Calendar.Short(period), Calendar.Note(period)) { IsNumber = true, Help = Calendar.Long(period) }),
            new SheetColumn("Total", "units") { IsNumber = true, IsReadOnly = true },
        ];
    }

    public override IReadOnlyList<SheetColumn> Columns { get; }

    public override int RowCount => pivot.LineCount;

    public ScenarioTables Tables => pivot.Slice.Tables;

    private PeriodCalendar Calendar => pivot.Slice.Calendar;

    /// <summary>Where a row of the demand table is shown, if it is. Without a period, that is its total.</summary>
    public SheetRange? Locate(Cell[] key)
    {
        var row = pivot.IndexOf(new DemandLine(pivot.Slice.Stores.PositionOf(key[0].ToString()), pivot.Slice.Products.PositionOf(key[1].ToString())));
        return row < 0 || key[2].Number is < 1 || key[2].Number > Calendar.Periods ? null : new SheetRange(row, keys.Length + (int)(key[2].Number - 1 ?? Calendar.Periods));
    }

    public override IReadOnlyList<SheetCell[]> Read(int firstRow, int count)
    {
        var lines = pivot.Lines(firstRow).Take(count).ToList();
        var units = pivot.Read(lines);
        var before = saved.SharesAllWith(Tables[Schema.Demand]) ? units : pivot.Read(lines, saved);
        return lines.ConvertAll<SheetCell[]>(line =>
        [
            .. keys.Select(list => KeyCell(list, list == Schema.Stores ? line.Store : line.Product)),
            .. units[line].Select((quantity, i) => new SheetCell(quantity == 0 ? "" : CellWords.Typed(quantity, culture)) { IsUnsaved = quantity != before[line][i] }),
            new SheetCell(CellWords.Typed(units[line].Sum(), culture)),
        ]);
    }

    /// <summary>Lines that are pasted into the first column say which store and product they are for; all else goes where it lands.</summary>
    public ScenarioTables Apply(SheetEntry entry)
    {
        var reader = new EntryReader(entry, culture, Calendar);
        var figures = new Dictionary<(DemandLine Line, int Period), double>();
        var byKey = entry is { IsPaste: true, Column: 0 };
        if (!byKey && entry.Row + entry.Lines.Count > RowCount)
        {
            throw RefusalException.Invalid($"Nothing was pasted: there is room for {Format.Count(RowCount - entry.Row, "row")} here, not {Format.Number(entry.Lines.Count)}. "
                + "Rows that start with their codes can be pasted into the first column, in any order.");
        }
        if (byKey && entry.Lines[0].Any(text => EntryReader.Names(text, Schema.Demand.Columns[3])))
        {
            return new TableSheet(Tables, saved, "", culture).Apply(entry with { Row = 0 });
        }
        if (byKey && keys.Length == 2 && Calendar.Periods != 2 && entry.Lines.All(texts => texts.Length == 4))
        {
            throw RefusalException.Invalid("Nothing was pasted, because four columns can be read in two ways. Paste rows of store, product, period and quantity with those headings, or into the list layout.");
        }
        var landedOn = byKey ? [] : pivot.Lines(entry.Row).Take(entry.Lines.Count).ToArray();
        foreach (var (index, texts) in entry.Lines.Index())
        {
            if ((byKey ? LineNamed(texts, index, reader) : landedOn[index]) is not { } line)
            {
                continue;
            }
            foreach (var (period, text) in texts.Select((text, i) => (entry.Column + i - keys.Length + 1, text)))
            {
                if (period > Calendar.Periods + 1 && text.Length > 0)
                {
                    reader.Report(index, $"It runs past the last of the {Format.Count(Calendar.Periods, "period")}.");
                    break;
                }
                if (period >= 1 && period <= Calendar.Periods)
                {
                    var quantity = text.Length == 0 ? 0 : reader.Read(index, Schema.Demand.Columns[3], text, $"Demand in period {period}").Number ?? 0;
                    figures[(line, period)] = figures.GetValueOrDefault((line, period)) + quantity;
                }
            }
        }
        reader.Finish();
        return pivot.Write(figures);
    }

    private SheetCell KeyCell(TableSchema list, int position)
    {
        var codes = CodeList.Of(Tables[list]);
        return new SheetCell(codes.Codes[position]) { Hint = codes.NameOf(codes.Codes[position]) };
    }

    private DemandLine? LineNamed(string[] texts, int index, EntryReader reader)
    {
        var line = new DemandLine(DemandLine.All, DemandLine.All);
        if (texts.All(text => text.Length == 0) || (index == 0 && EntryReader.Names(texts[0], keys[0].Columns[0])))
        {
            return null;
        }
        foreach (var (i, list) in keys.Index())
        {
            var code = texts.ElementAtOrDefault(i) ?? "";
            var position = CodeList.Of(Tables[list]).PositionOf(code);
            if (position < 0)
            {
                reader.Report(index, $"{list.Columns[0].Label} “{code[..Math.Min(code.Length, 40)]}” is not in the {list.Name} table.");
                return null;
            }
            line = list == Schema.Stores ? line with { Store = position } : line with { Product = position };
        }
        return line;
    }
}
