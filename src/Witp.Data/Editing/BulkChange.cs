using Witp.Data.Tables;

namespace Witp.Data.Editing;

public enum BulkOperation
{
    Percent,
    Add,
    Set,
}

/// <summary>One change to all the demand of some stores, products and periods. Cells without demand stay empty.</summary>
public sealed record BulkChange(DemandFilter Filter, int FirstPeriod, int LastPeriod, BulkOperation Operation, double Amount)
{
    public ScenarioTables Apply(ScenarioTables tables)
    {
        var slice = new DemandSlice(tables, Filter);
        return slice.Rewrite(Rule(slice));
    }

    /// <summary>How many cells it covers, and their units before and after.</summary>
    public (int Cells, double Before, double After) Preview(ScenarioTables tables)
    {
        var slice = new DemandSlice(tables, Filter);
        var rule = Rule(slice);
        (int Cells, double Before, double After) total = default;
        slice.Visit(cell => total = Covers(cell) ? (total.Cells + 1, total.Before + cell.Quantity, total.After + rule(cell)) : total);
        return total;
    }

    private bool Covers(DemandCell cell) => cell.Quantity > 0 && cell.Period >= FirstPeriod && cell.Period <= LastPeriod;

    // Rounding each cell alone would turn +15% of many small quantities into nothing, so each period carries its remainder on.
    private Func<DemandCell, double> Rule(DemandSlice slice)
    {
        var remainders = new CarriedRounding[slice.Calendar.Periods + 1];
        return cell => !Covers(cell) ? cell.Quantity : remainders[cell.Period].Round(Math.Max(0, Operation switch
        {
            BulkOperation.Percent => cell.Quantity * (100 + Amount) / 100,
            BulkOperation.Add => cell.Quantity + Amount,
            _ => Amount,
        }));
    }
}

/// <summary>Rounds a run of amounts to whole numbers whose sum stays within half a unit of the true one.</summary>
internal struct CarriedRounding
{
    private double remainder;

    public double Round(double amount)
    {
        var whole = Math.Max(0, Math.Floor(amount + remainder + 0.5));
        remainder += amount - whole;
        return whole;
    }
}
