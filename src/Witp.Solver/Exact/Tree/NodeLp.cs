using Status = Google.OrTools.LinearSolver.Solver.ResultStatus;

namespace Witp.Solver.Exact;

/// <summary>A whole column that a relaxed solution leaves undecided: it must be at most <paramref name="Floor"/>, or above it.</summary>
internal readonly record struct Fork(int Column, double Floor, double Fraction)
{
    public Branch Down => new(Column, false, Fraction);
    public Branch Up => new(Column, true, 1 - Fraction);
}

/// <summary>One thread's linear relaxation, moved from node to node by the bounds of its whole columns.</summary>
internal sealed class NodeLp : IDisposable
{
    private const double Whole = 1e-6;

    private readonly Mip mip;
    private readonly CancellationToken stop;
    private readonly Engine dual;
    private readonly int[] crews, choices, shipments, whole;
    private readonly Interval[] loaded, wanted;

    // The engine that holds the last solution.
    private Engine engine;

    public NodeLp(Mip mip, CancellationToken stop)
    {
        (this.mip, this.stop) = (mip, stop);
        engine = dual = Engine.Relaxation(mip, isDual: true);
        int[] Of(ColumnKind kind) => [.. Enumerable.Range(0, mip.Columns.Count).Where(column => mip.Columns[column].Kind == kind)];
        (crews, choices, shipments) = (Of(ColumnKind.Crew), Of(ColumnKind.Choice), Of(ColumnKind.Shipment));
        whole = [.. crews, .. choices, .. shipments];

        // Rounding a case of many units can matter as much as a truck.
        choices = [.. choices, .. mip.Inbound.Concat(mip.Outbound).Where(shipment => shipment.Unit.Quantity > 1).Select(shipment => shipment.Column)];
        loaded = [.. Enumerable.Range(0, mip.Columns.Count).Select(Widest)];
        wanted = [.. loaded];
    }

    public Interval this[int column] => loaded[column];

    public bool IsShipment(int column) => mip.Columns[column].Kind == ColumnKind.Shipment;

    public void MoveTo(Node node)
    {
        foreach (var column in whole)
        {
            wanted[column] = Widest(column);
        }
        for (var ancestor = node; ancestor is not null; ancestor = ancestor.Parent)
        {
            foreach (var (column, lower, upper) in ancestor.Intervals)
            {
                wanted[column] = new Interval(column, Math.Max(lower, wanted[column].Lower), Math.Min(upper, wanted[column].Upper));
            }
        }
        foreach (var column in whole)
        {
            Set(wanted[column]);
        }
    }

    public void Set(Interval interval)
    {
        if (interval == loaded[interval.Column])
        {
            return;
        }
        loaded[interval.Column] = interval;
        dual.SetBounds(interval.Column, interval.Lower, interval.Upper);
        foreach (var (value, indicator) in (mip.Columns[interval.Column].Indicators ?? []).Index())
        {
            Set(new Interval(indicator, 0, value >= interval.Lower && value <= interval.Upper ? 1 : 0));
        }
    }

    /// <returns>The least cost; infinite if there is no solution, and null if the engine did not find out.</returns>
    public double? Solve(Func<TimeSpan> timeLeft)
    {
        Use(dual);
        var status = engine.Solve(timeLeft(), stop);
        if (status is not (Status.OPTIMAL or Status.INFEASIBLE) && timeLeft() > TimeSpan.FromMilliseconds(20))
        {
            Use(Engine.Relaxation(mip, isDual: false));
            Array.ForEach(loaded, interval => engine.SetBounds(interval.Column, interval.Lower, interval.Upper));
            status = engine.Solve(timeLeft(), stop);
        }
        return status switch
        {
            Status.OPTIMAL => engine.Value,
            Status.INFEASIBLE => double.PositiveInfinity,
            _ => null,
        };
    }

    public (FlowTable Inbound, FlowTable Outbound) Shipments() => mip.Shipments(engine.ValueOf);

    /// <summary>Crews come first: pseudo-costs undervalue them, and every other branch would be repeated for each crew.</summary>
    public List<Fork> UndecidedChoices() => Undecided(crews) is { Count: > 0 } forks ? forks : Undecided(choices);

    public List<Fork> UndecidedShipments() => Undecided(shipments);

    /// <summary>The intervals to which the choices can be narrowed, since reduced costs show that leaving them costs more than the slack.</summary>
    public IEnumerable<Interval> Narrowings(double slack)
    {
        foreach (var column in crews.Concat(choices))
        {
            var (interval, price) = (loaded[column], engine.ReducedCost(column));
            var reach = Math.Floor(slack / Math.Abs(price) + Whole);
            if (Math.Abs(price) > Whole && reach < interval.Upper - interval.Lower && (price > 0 || double.IsFinite(interval.Upper)))
            {
                yield return price > 0 ? interval with { Upper = interval.Lower + reach } : interval with { Lower = interval.Upper - reach };
            }
        }
    }

    public void Dispose()
    {
        Use(dual);
        dual.Dispose();
    }

    private void Use(Engine next)
    {
        if (engine != dual)
        {
            engine.Dispose();
        }
        engine = next;
    }

    private Interval Widest(int column) => new(column, mip.Columns[column].Lower, mip.Columns[column].Upper);

    private List<Fork> Undecided(int[] columns)
    {
        List<Fork> forks = [];
        foreach (var column in columns.Where(column => loaded[column].Lower < loaded[column].Upper))
        {
            var value = Math.Clamp(engine.ValueOf(column), loaded[column].Lower, loaded[column].Upper);
            if (Math.Abs(value - Math.Round(value)) > Whole)
            {
                forks.Add(new Fork(column, Math.Floor(value), value - Math.Floor(value)));
            }
            else if (mip.Columns[column].Indicators is { } indicators && engine.ValueOf(indicators[(int)Math.Round(value)]) < 1 - Whole)
            {
                // The mean is whole, but of counts on both sides of it.
                forks.Add(new Fork(column, Math.Min(Math.Round(value), loaded[column].Upper - 1), 0.5));
            }
        }
        return forks;
    }
}
