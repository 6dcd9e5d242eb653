using System.Globalization;
using Witp.Data.Files;
using Witp.Data.Tables;

namespace Witp.Data.Import;

/// <summary>Streams one sheet into a table, reporting every cell that is wrong by itself.</summary>
internal sealed class SheetReader
{
    private readonly ImportJob job;
    private readonly SheetLayout layout;
    private readonly TableSchema schema;
    private readonly TableBuilder builder;
    private readonly Conventions conventions;
    private readonly ExtraRows extras;
    private readonly RowOrigins origins;
    private readonly CellReader?[] readers;
    private readonly PeriodColumns? across;
    private readonly bool[] isNumeric;
    private readonly int periodColumn;
    private readonly bool takesTotalsAsData;
    private readonly Dictionary<RowKey, int> keys = [];
    private readonly PeriodRange periodNumbers = new();
    private readonly PeriodRange periodDays = new();

    // The current row, by column of the table.
    private readonly int[] codes;
    private readonly double[] numbers;
    private readonly string?[] faults;
    private bool hasFractions;
    private int? firstReturn;

    public SheetReader(ImportJob job, SheetLayout layout)
    {
        (this.job, this.layout, schema) = (job, layout, layout.Table!);
        (builder, conventions, extras) = (new TableBuilder(schema), new Conventions(job, layout), new ExtraRows(layout));
        origins = new RowOrigins(runsAcross: layout.PeriodColumns.Count > 0);
        var count = schema.Columns.Length;
        (readers, isNumeric, codes, numbers, faults) = (new CellReader?[count], new bool[count], new int[count], new double[count], new string?[count]);
        for (var i = 0; i < count; i++)
        {
            var column = schema.Columns[i];
            (isNumeric[i], numbers[i]) = (column.IsNumeric, double.NaN);
            if (layout.Sources[i] >= 0)
            {
                readers[i] = new CellReader(column, layout, layout.Sources[i], conventions, column.IsNumeric ? null : builder.Pool(i));
            }
            else if (layout.Given.Values.TryGetValue(column.Name, out var value))
            {
                SetForAllRows(i, value);
            }
        }
        periodColumn = schema.IndexOf("period");
        across = layout.PeriodColumns.Count > 0 ? new PeriodColumns(job, layout, conventions) : null;

        // A total has no period, so a row that has one is data.
        takesTotalsAsData = periodColumn >= 0 && readers[periodColumn] is not null;
    }

    /// <param name="progress">Takes the sheet's row and the number of rows made so far.</param>
    public SheetData Read(Action<int, int> progress)
    {
        if (Enumerable.Range(0, schema.KeyCount).All(i => layout.Gives(i) || !schema.Columns[i].IsRequired || (schema == Schema.Demand && i == 0)))
        {
            using var row = layout.Sheet.Open();
            while (row.Read() && !job.IsFull)
            {
                if (row.Row > layout.HeaderRow)
                {
                    ReadRow(row);
                }
                if ((row.Row & (across is null ? 0x3FFF : 0xFF)) == 1)
                {
                    progress(row.Row, builder.RowCount);
                }
            }
            extras.Tell(job);
        }
        return new SheetData(layout, builder.Build(), origins) { HasFractions = hasFractions, FirstReturn = firstReturn, Numbers = periodNumbers, Days = periodDays };
    }

    private void SetForAllRows(int index, string value)
    {
        if (schema.Columns[index].Parse(value, CultureInfo.InvariantCulture, out var cell) is { } fault)
        {
            job.Report(layout.Sheet, null, schema.Columns[index].Name, value, $"the value for all rows {fault}", Remedy.Columns);
        }
        else if (isNumeric[index])
        {
            numbers[index] = cell.Number ?? double.NaN;
        }
        else
        {
            codes[index] = builder.Pool(index).Add(cell.ToString());
        }
    }

    private void ReadRow(RowReader row)
    {
        var isSound = true;
        for (var i = 0; i < readers.Length; i++)
        {
            if (readers[i] is { } reader)
            {
                isSound &= (faults[i] = isNumeric[i] ? reader.ReadNumber(row, out numbers[i]) : reader.ReadText(row, out codes[i])) is null;
            }
        }
        if (across is not null)
        {
            isSound &= across.Read(row);
            numbers[^1] = across.Total;
        }
        else if (schema == Schema.Settings && faults[0] is null)
        {
            isSound = ReadSetting(row);
        }
        var overflows = row.Count > layout.Headings.Count && Overflows(row);
        if (isSound && !overflows ? OnlyLooksLikeData(row) : extras.IsExtra(row, numbers) || !Report(row, overflows))
        {
            return;
        }
        if (across is not null)
        {
            AddAcross(row.Row);
        }
        else if (schema.AddsUp || IsNew(row))
        {
            Add(row.Row, 0);
        }
    }

    // In a text file, values beyond the headings mean that a separator inside a value has shifted the row.
    private bool Overflows(RowReader row)
    {
        for (var i = layout.Headings.Count; i < row.Count && layout.Sheet.Separator is not null; i++)
        {
            if (!row[i].IsEmpty)
            {
                return true;
            }
        }
        return false;
    }

    // Where every column is a code, the headings are a sound row too.
    private bool OnlyLooksLikeData(RowReader row) =>
        (!takesTotalsAsData && HasTotalAsCode() && extras.IsTotal(row, numbers)) || (schema == Schema.Sourcing && extras.RepeatsHeadings(row));

    private bool HasTotalAsCode()
    {
        for (var i = 0; i < schema.KeyCount; i++)
        {
            if (!isNumeric[i] && ExtraRows.MayBeTotal(builder.Pool(i)[codes[i]]))
            {
                return true;
            }
        }
        return false;
    }

    private bool ReadSetting(RowReader row)
    {
        if (Headings.Setting(builder.Pool(0)[codes[0]]) is not { } setting)
        {
            faults[0] = "is not a setting.";
            return false;
        }
        var value = Cell.Blank;
        faults[1] = readers[1] is { } reader ? new CellReader(setting, layout, reader.Source, conventions, null).ReadCell(row, out value) : null;
        faults[1] = faults[1] is null ? null : $"{setting.Name} {faults[1]}";
        (codes[0], codes[1]) = (builder.Pool(0).Add(setting.Name), builder.Pool(1).Add(value.ToString()));
        return faults[1] is null;
    }

    /// <returns>Whether to keep the row, so that what refers to it is not reported as well.</returns>
    private bool Report(RowReader row, bool overflows)
    {
        if (overflows)
        {
            job.Report(layout.Sheet, row.Row, null, null, $"has {row.Count} values under {layout.Headings.Count} headings. A value with a \"{layout.Sheet.Separator}\" in it needs quotation marks.");
        }
        for (var i = 0; i < faults.Length && !overflows; i++)
        {
            if (faults[i] is { } fault)
            {
                job.Report(layout.Sheet, row.Row, layout.HeadingOf(i), row[layout.Sources[i]].ToString(), fault);
            }
        }
        across?.Report(row);
        return !schema.AddsUp && faults.Take(schema.KeyCount).All(fault => fault is null);
    }

    private bool IsNew(RowReader row)
    {
        Cell Key(int i) => i >= schema.KeyCount ? Cell.Blank : isNumeric[i] ? numbers[i] : builder.Pool(i)[codes[i]];
        var key = new RowKey(Key(0), Key(1), Key(2));
        if (keys.TryAdd(key, row.Row))
        {
            return true;
        }

        // A row that is all key says nothing new the second time.
        if (schema.Columns.Length > schema.KeyCount)
        {
            job.Report(layout.Sheet, row.Row, layout.HeadingOf(schema.KeyCount - 1), Key(schema.KeyCount - 1).ToString(), $"repeats row {keys[key]}.");
        }
        return false;
    }

    private void AddAcross(int line)
    {
        for (var offset = 0; offset < across!.Periods.Length; offset++)
        {
            (numbers[2], numbers[3]) = (across.Periods[offset], across.Quantities[offset]);
            if (!double.IsNaN(numbers[3]))
            {
                Add(line, offset);
            }
            else
            {
                CountPeriod(numbers[2]);
            }
        }
    }

    private void Add(int line, int offset)
    {
        for (var i = 0; i < numbers.Length; i++)
        {
            if (isNumeric[i])
            {
                builder.SetNumber(i, numbers[i]);
                extras.Count(i, numbers[i]);
            }
            else
            {
                builder.SetCode(i, codes[i]);
            }
        }
        if (periodColumn >= 0)
        {
            CountPeriod(numbers[periodColumn]);
        }
        if (schema.AddsUp && numbers[^1] is var quantity && quantity != (uint)quantity)
        {
            hasFractions |= quantity > Math.Floor(quantity);
            firstReturn ??= quantity < 0 ? builder.RowCount : null;
        }
        origins.Add(builder.RowCount, line, offset);
        builder.EndRow();
    }

    private void CountPeriod(double period) => (period >= PeriodRange.FirstDay ? periodDays : periodNumbers).Add((int)period);
}
