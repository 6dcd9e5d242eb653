using System.Globalization;

namespace Witp.Solver.Exact;

/// <summary>A name in an exported model: a stem, and positions counted from 0 that print from 1.</summary>
internal readonly record struct Label(string Stem, int? A = null, int? B = null, int? C = null, int? D = null, int? E = null)
{
    public override string ToString() =>
        string.Join('_', new[] { A, B, C, D, E }.OfType<int>().Select(index => (index + 1).ToString(CultureInfo.InvariantCulture)).Prepend(Stem));
}

internal enum ColumnKind
{
    Continuous,

    /// <summary>Whole, and mostly so by itself once the choices are made.</summary>
    Shipment,

    /// <summary>Whole: trucks, or workers in a period.</summary>
    Choice,

    /// <summary>Whole: a crew's size for the whole horizon, which bears on every other choice.</summary>
    Crew,

    /// <summary>0 or 1: whether a choice has one particular value.</summary>
    Indicator,
}

/// <summary>A variable. <paramref name="Indicators"/>, if any, has the column that stands for each of its values from 0.</summary>
internal readonly record struct Column(Label Name, ColumnKind Kind, double Lower, double Upper, double Cost, int[]? Indicators = null);

internal readonly record struct Term(int Column, double Factor);

/// <summary>Terms that add up to at most <paramref name="Upper"/>, or in an equation to exactly that.</summary>
internal readonly record struct Row(Label Name, Term[] Terms, double Upper, bool IsEquation);

/// <summary>The column that counts a shipment, and the shipment for which one of it stands.</summary>
internal readonly record struct ShipmentColumn(int Column, Flow Unit);

/// <summary>A mixed-integer program to be minimized, apart from any engine, and where its shipments are.</summary>
internal sealed class Mip(CancellationToken stop)
{
    /// <summary>Building or loading a large program takes seconds; this ends either with an exception.</summary>
    public CancellationToken Stop => stop;

    public List<Column> Columns { get; } = [];
    public List<Row> Rows { get; } = [];
    public List<ShipmentColumn> Inbound { get; } = [];
    public List<ShipmentColumn> Outbound { get; } = [];

    /// <summary>What every solution pays.</summary>
    public double Constant { get; set; }

    public int Add(Label name, double cost = 0, ColumnKind kind = ColumnKind.Continuous, double upper = double.PositiveInfinity, double lower = 0)
    {
        stop.ThrowIfCancellationRequested();
        Columns.Add(new Column(name, kind, lower, upper, cost));
        return Columns.Count - 1;
    }

    public void Equal(Label name, IEnumerable<Term> terms, double value) => Rows.Add(new Row(name, Merge(terms), value, IsEquation: true));

    /// <summary>Adds nothing for an infinite limit.</summary>
    public void AtMost(Label name, IEnumerable<Term> terms, double limit)
    {
        if (double.IsFinite(limit))
        {
            Rows.Add(new Row(name, Merge(terms), limit, IsEquation: false));
        }
    }

    /// <summary>Adds a column that equals these terms.</summary>
    public int Sum(Label name, IEnumerable<Term> terms, ColumnKind kind, double upper = double.PositiveInfinity, double lower = 0)
    {
        var sum = Add(name, 0, kind, upper, lower);
        Equal(name with { Stem = "sum_" + name.Stem }, terms.Append(new Term(sum, -1)), 0);
        return sum;
    }

    /// <summary>The shipments of a solution, rounded to whole cases.</summary>
    public (FlowTable Inbound, FlowTable Outbound) Shipments(Func<int, double> valueOf)
    {
        FlowTable Of(List<ShipmentColumn> columns) =>
            FlowTable.From(columns.Select(shipment => shipment.Unit with { Quantity = shipment.Unit.Quantity * (int)Math.Round(valueOf(shipment.Column)) }));
        return (Of(Inbound), Of(Outbound));
    }

    // A row may name a column twice, as a cycle of one period does its stock.
    private Term[] Merge(IEnumerable<Term> terms)
    {
        stop.ThrowIfCancellationRequested();
        var sorted = terms.ToArray();
        Array.Sort(sorted, (a, b) => a.Column - b.Column);
        var count = 0;
        foreach (var term in sorted)
        {
            var repeats = count > 0 && sorted[count - 1].Column == term.Column;
            sorted[repeats ? count - 1 : count] = repeats ? term with { Factor = sorted[count - 1].Factor + term.Factor } : term;
            count += repeats ? 0 : 1;
        }
        return Array.FindAll(sorted[..count], term => term.Factor != 0);
    }
}
