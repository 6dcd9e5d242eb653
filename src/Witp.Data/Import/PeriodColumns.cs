using Witp.Data.Files;

namespace Witp.Data.Import;

/// <summary>Reads quantities that run across a row, one column for each period.</summary>
internal sealed class PeriodColumns
{
    private readonly ImportJob job;
    private readonly SheetLayout layout;
    private readonly CellReader[] readers;
    private readonly string?[] faults;

    public PeriodColumns(ImportJob job, SheetLayout layout, Conventions conventions)
    {
        (this.job, this.layout) = (job, layout);
        readers = [.. layout.PeriodColumns.Select(source => new CellReader(layout.Table!.Columns[3], layout, source, conventions, null))];
        (faults, Quantities) = (new string?[readers.Length], new double[readers.Length]);
        Periods = PeriodsInHeadings(conventions);
    }

    /// <summary>Each column's period number or day number.</summary>
    public double[] Periods { get; }

    /// <summary>The current row; a blank is NaN.</summary>
    public double[] Quantities { get; }

    public double Total { get; private set; }

    /// <returns>Whether every cell is sound.</returns>
    public bool Read(RowReader row)
    {
        var isSound = true;
        Total = 0;
        for (var i = 0; i < readers.Length; i++)
        {
            var isBlank = row.NumberAt(readers[i].Source) is null && row[readers[i].Source].IsEmpty;
            Quantities[i] = double.NaN;
            isSound &= (faults[i] = isBlank ? null : readers[i].ReadNumber(row, out Quantities[i])) is null;
            Total += double.IsNaN(Quantities[i]) ? 0 : Quantities[i];
        }
        return isSound;
    }

    public void Report(RowReader row)
    {
        foreach (var (reader, fault) in readers.Zip(faults).Where(cell => cell.Second is not null))
        {
            job.Report(layout.Sheet, row.Row, layout.Headings[reader.Source], row[reader.Source].ToString(), fault!);
        }
    }

    private double[] PeriodsInHeadings(Conventions conventions)
    {
        var periods = new double[readers.Length];
        var areLabels = layout.HeaderRow == 0;
        for (var i = 0; i < periods.Length && !areLabels; i++)
        {
            var source = readers[i].Source;
            areLabels = new CellReader(layout.Table!.Columns[2], layout, source, conventions, null).Period(null, layout.Sheet.Sample[layout.HeaderRow - 1][source], layout.HeaderRow, out periods[i]) is not null;

            // Weeks and months start again at the turn of a year; years themselves are no period numbers.
            areLabels |= (i > 0 && periods[i] is 0 or 1 && periods[i - 1] is 12 or (>= 51 and <= 53)) || periods[i] is > Solver.Scenario.MaxPeriods and < PeriodRange.FirstDay;
        }
        if (areLabels)
        {
            job.Note($"{layout.Sheet.Label}: the period columns count as periods 1 to {periods.Length}, in their order.");
            return [.. Enumerable.Range(1, periods.Length).Select(period => (double)period)];
        }
        foreach (var repeated in Enumerable.Range(0, periods.Length).GroupBy(i => periods[i]).Where(same => same.Count() > 1))
        {
            job.Report(layout.Sheet, layout.HeaderRow, layout.Headings[readers[repeated.Last()].Source], null, "is a second column for the same period.", Remedy.Columns);
        }
        return periods;
    }
}
