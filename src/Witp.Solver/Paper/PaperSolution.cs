namespace Witp.Solver.Paper;

/// <summary>The search's current solution. It prices a shift by what the shift touches, and can go back to the last state kept.</summary>
internal sealed class PaperSolution
{
    private readonly Inventory inventory;
    private readonly Payroll putaway, picking;
    private readonly long[] trialUnits;
    private readonly Shift inboundUndo, outboundUndo;
    private readonly Stack<(Shift Undo, int Lane, int From, int To, int Parts)> shifts = [];
    private readonly Stack<(int Item, int Units)> shiftedParts = [];

    // Labor is priced when it is next asked for, since a swap shifts many lanes at once.
    private (double Shipping, Score? Putaway, Score? Picking) costs, keptCosts;

    public PaperSolution(Scenario scenario, bool countsLabor, Echelon inbound, Echelon outbound)
    {
        (Inbound, Outbound, inboundUndo, outboundUndo) = (inbound, outbound, new Shift(inbound), new Shift(outbound));
        inventory = new Inventory(scenario, inbound, outbound);
        putaway = new Payroll(scenario.Putaway, scenario.Settings.TemporaryRatio, inbound.Units.Sum(), countsLabor);
        picking = new Payroll(scenario.Picking, scenario.Settings.TemporaryRatio, outbound.Units.Sum(), countsLabor);
        trialUnits = new long[scenario.Periods];
        costs.Shipping = inbound.TransportCost() + outbound.TransportCost() + inventory.InitialCost;
        Keep();
    }

    public Echelon Inbound { get; }
    public Echelon Outbound { get; }
    public Score Score => Total(costs.Shipping, Putaway, Picking);

    private Score Putaway => costs.Putaway ??= putaway.Of(Inbound.Units);
    private Score Picking => costs.Picking ??= picking.Of(Outbound.Units);

    /// <returns>The change in transport and holding cost, or null if the store has no room.</returns>
    public double? ShippingChange(Shift shift) => inventory.HoldingChange(shift) + shift.Echelon.TransportChange(shift);

    public Score ScoreAfter(Shift shift, double shippingChange)
    {
        shift.Echelon.Units.CopyTo(trialUnits, 0);
        trialUnits[shift.From] -= shift.Units;
        trialUnits[shift.To] += shift.Units;
        return shift.Echelon.IsInbound
            ? Total(costs.Shipping + shippingChange, putaway.Of(trialUnits), Picking)
            : Total(costs.Shipping + shippingChange, Putaway, picking.Of(trialUnits));
    }

    public void Apply(Shift shift, double shippingChange)
    {
        Move(shift);
        var isInbound = shift.Echelon.IsInbound;
        costs = (costs.Shipping + shippingChange, isInbound ? null : costs.Putaway, isInbound ? costs.Picking : null);
        shifts.Push((isInbound ? inboundUndo : outboundUndo, shift.Lane, shift.From, shift.To, shift.Parts.Length));
        foreach (var part in shift.Parts)
        {
            shiftedParts.Push(part);
        }
    }

    /// <summary>Makes the present state the one that <see cref="Restore"/> returns to.</summary>
    public void Keep()
    {
        keptCosts = (costs.Shipping, Putaway, Picking);
        shifts.Clear();
        shiftedParts.Clear();
    }

    public void Restore()
    {
        while (shifts.TryPop(out var made))
        {
            made.Undo.Begin(made.Lane, made.To, made.From);
            for (var part = 0; part < made.Parts; part++)
            {
                var (item, units) = shiftedParts.Pop();
                made.Undo.Add(item, units);
            }
            Move(made.Undo);
        }
        costs = keptCosts;
    }

    private static Score Total(double shipping, Score putaway, Score picking) => new(putaway.Overload + picking.Overload, shipping + putaway.Cost + picking.Cost);

    private void Move(Shift shift)
    {
        inventory.Apply(shift);
        shift.Echelon.Apply(shift);
    }
}
