namespace Witp.Solver;

/// <summary>All that the search's threads share and never change: the needs, the crews on offer, and typical magnitudes.</summary>
internal sealed class Problem
{
    public Problem(Network network, bool countsLabor)
    {
        (Network, Totals, Surplus) = (network, new Totals(network), Witp.Solver.Surplus.Of(network));
        var scenario = network.Scenario;
        var supplied = network.Supply.Lots.Sum(lot => (double)lot.Cases * network.Cases[lot.Product].Units);
        var arriving = network.Supply.ArrivalUnits.Sum();
        Putaway = new CrewMenu(scenario.Putaway, countsLabor, network.Units + arriving);
        Picking = new CrewMenu(scenario.Picking, countsLabor, network.Units + supplied);
        PeriodUnits = Math.Max(1, network.Units / Math.Max(1, Enumerable.Range(0, network.Periods).Count(period => !scenario.IsWarehouseClosed(period))));
        PutawayPrice = Putaway.UnitPrice(PeriodUnits, network.Periods);
        PickingPrice = Picking.UnitPrice(PeriodUnits, network.Periods);
    }

    public Network Network { get; }
    public Totals Totals { get; }
    public Surplus[] Surplus { get; }
    public CrewMenu Putaway { get; }
    public CrewMenu Picking { get; }

    /// <summary>The units that pass through the warehouse in an average open period.</summary>
    public double PeriodUnits { get; }

    /// <summary>About what putting one more unit away costs; 0 where labor does not count.</summary>
    public double PutawayPrice { get; }
    public double PickingPrice { get; }
}
