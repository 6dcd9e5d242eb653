using Google.OrTools.LinearSolver;
using Mip = Google.OrTools.LinearSolver.Solver;

namespace Witp.Solver;

internal enum Solvability
{
    Solved,
    Impossible,
    Unknown,
}

/// <summary>
/// The rules that can leave a scenario without a plan, as a linear or integer program: flows, stock, space, picking
/// capacity and workload. A store's stock is what it holds beyond its <see cref="StoreMinimum"/>, so the scenario
/// must have passed the quick checks.
/// </summary>
internal sealed class FlowProgram : IDisposable
{
    // It owns the native variables and rows, which are valid until it is disposed.
    private readonly Mip solver;
    private readonly Scenario scenario;
    private readonly ProductGroups groups;
    private readonly bool wholeCases, elastic;
    private readonly List<ElasticLimit> limits = [];
    private readonly List<(Flow Case, Variable Count)> inbound = [], outbound = [];
    private readonly ElasticLimit? aisles, workload;

    // By group and period: what the warehouse has without buying it, and the rows that balance its stock.
    private readonly double[][] supplies;
    private readonly Constraint[][] balances;
    private readonly double[] neededInAll;

    /// <param name="elastic">Whether limits may be raised, as little as possible.</param>
    public FlowProgram(Scenario scenario, ProductGroups groups, bool wholeCases, bool elastic)
    {
        (this.scenario, this.groups, this.wholeCases, this.elastic) = (scenario, groups, wholeCases, elastic);
        solver = Mip.CreateSolver(wholeCases ? "SCIP" : "GLOP");
        supplies = [.. groups.Members.Select(_ => new double[scenario.Periods])];
        foreach (var row in (Flow[])[.. scenario.Data.Stock.Of(Flow.Warehouse), .. scenario.Data.Arrivals.Of(Flow.Warehouse)])
        {
            supplies[groups[row.Product]][row.Period] += row.Quantity;
        }
        balances = new Constraint[supplies.Length][];
        neededInAll = new double[supplies.Length];
        aisles = AddLimit(new(FindingKind.Aisles, Limits.MostPicks(scenario)), new double[scenario.Periods]);
        workload = AddLimit(new(FindingKind.Workload, scenario.Settings.MaxWorkload ?? double.PositiveInfinity),
            Workforce.UnitsByPeriod(scenario, scenario.Data.Arrivals.Of(Flow.Warehouse)).Select(units => scenario.Workload(units, 0)));
    }

    public void Dispose() => solver.Dispose();

    /// <summary>Builds the program and solves it, once.</summary>
    public Solvability Solve(Func<TimeSpan> remaining, int mostNodes, CancellationToken stop)
    {
        if (!Build(() => stop.IsCancellationRequested || remaining() <= TimeSpan.Zero))
        {
            return Solvability.Unknown;
        }

        if (wholeCases)
        {
            solver.SetSolverSpecificParametersAsString(FormattableString.Invariant($"{NativeSolve.LeaveCtrlC}\nlimits/totalnodes = {mostNodes}"));
        }

        // The solvers look at the clock only now and then.
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(stop);
        deadline.CancelAfter((int)Math.Clamp(remaining().TotalMilliseconds, 0, int.MaxValue));
        using var parameters = new MPSolverParameters();
        return NativeSolve.Run(solver, parameters, 0.9 * remaining(), deadline.Token) switch
        {
            Mip.ResultStatus.OPTIMAL => Solvability.Solved,
            Mip.ResultStatus.FEASIBLE when wholeCases => Solvability.Solved,
            Mip.ResultStatus.INFEASIBLE => Solvability.Impossible,
            _ => Solvability.Unknown,
        };
    }

    public IReadOnlyList<Strain> Strains() => [.. limits.Select(limit => limit.Read(hasPrices: !wholeCases))];

    public (FlowTable Inbound, FlowTable Outbound) Shipments() => (Read(inbound), Read(outbound));

    private static FlowTable Read(List<(Flow Case, Variable Count)> shipments) => FlowTable.From(shipments.Select(shipment =>
        shipment.Case with { Quantity = (int)Math.Min(shipment.Case.Quantity * Math.Round(shipment.Count.SolutionValue()), int.MaxValue) }));

    private bool Build(Func<bool> mustStop)
    {
        var space = AddLimit(new(FindingKind.WarehouseSpace, scenario.Space(Flow.Warehouse)), new double[scenario.Periods]);
        for (var group = 0; group < supplies.Length && !mustStop(); group++)
        {
            balances[group] = AddStock(group, supplies[group], space, period => period);
        }
        for (var store = 0; store < scenario.Stores.Length && !mustStop(); store++)
        {
            AddStore(store, takesSurplus: space is not null);
        }
        for (var group = 0; group < supplies.Length && !mustStop(); group++)
        {
            AddPurchases(group);
        }
        return !mustStop();
    }

    private void AddStore(int store, bool takesSurplus)
    {
        var needs = new double[]?[supplies.Length];
        var minimum = new StoreMinimum(scenario, store, need => (needs[groups[need.Product]] ??= new double[scenario.Periods])[need.Period] += need.Quantity);
        var space = AddLimit(new(FindingKind.StoreSpace, scenario.Space(store), store), minimum.Volume, minimum.Turnover);
        var lane = scenario.OutboundLanes[store];
        for (var group = 0; group < needs.Length; group++)
        {
            // A full warehouse may have to send goods to a store that does not need them.
            var surplus = takesSurplus ? supplies[group].Sum() : 0;
            if (needs[group] is null && surplus == 0)
            {
                continue;
            }
            var due = needs[group] ?? new double[scenario.Periods];
            var (rows, needed) = (AddStock(group, [.. due.Select(units => -units)], space, lane.SitePeriod), due.Sum());
            neededInAll[group] += needed;
            foreach (var period in Enumerable.Range(0, scenario.Periods).Where(lane.IsOpen))
            {
                var (count, units) = AddShipment(outbound, store, group, period, needed + surplus);
                rows[period].SetCoefficient(count, -units);
                balances[group][period].SetCoefficient(count, units);
                aisles?.Use(period, count, units);
                workload?.Use(period, count, scenario.Workload(0, units));
            }
        }
    }

    private void AddPurchases(int group)
    {
        for (var period = 0; period < scenario.Periods; period++)
        {
            if (groups.Members[group].Select(product => SupplyCheck.OpenVendor(scenario, product, period)).FirstOrDefault(open => open is not null) is { } vendor)
            {
                // Buying what no store needs never helps.
                var (count, units) = AddShipment(inbound, vendor, group, period, neededInAll[group]);
                balances[group][period].SetCoefficient(count, -units);
                workload?.Use(period, count, scenario.Workload(units, 0));
                if (wholeCases && !elastic && !scenario.IsCyclic)
                {
                    solver.Objective().SetCoefficient(count, units);
                }
            }
        }
    }

    /// <returns>For each of the warehouse's periods, a row: stock - the stock before + shipped out - shipped in = the given change.</returns>
    private Constraint[] AddStock(int group, double[] changes, ElasticLimit? space, Func<int, int?> periodAtSite)
    {
        var rows = Array.ConvertAll(changes, change => solver.MakeConstraint(change, change));
        for (var period = 0; period < rows.Length; period++)
        {
            var stock = solver.MakeNumVar(0, double.PositiveInfinity, "");
            rows[period].SetCoefficient(stock, 1);
            if (period + 1 < rows.Length || scenario.IsCyclic)
            {
                rows[(period + 1) % rows.Length].SetCoefficient(stock, rows.Length == 1 ? 0 : -1);
            }
            if (periodAtSite(period) is { } atSite)
            {
                space?.Use(atSite, stock, scenario.Products[groups.Members[group][0]].Volume);
            }
        }
        return rows;
    }

    private (Variable Count, int Units) AddShipment(List<(Flow, Variable)> shipments, int site, int group, int period, double mostUnits)
    {
        var product = groups.Members[group][0];
        var units = wholeCases ? scenario.Products[product].CasePack : 1;
        var count = solver.MakeVar(0, Math.Floor(mostUnits / units), wholeCases, "");
        shipments.Add((new Flow(site, product, period, units), count));
        return (count, units);
    }

    private ElasticLimit? AddLimit(ScenarioLimit limit, IEnumerable<double> fixedUse, double size = 0)
    {
        if (double.IsInfinity(limit.Value))
        {
            return null;
        }
        limits.Add(new ElasticLimit(solver, limit, fixedUse, size, elastic));
        return limits[^1];
    }
}
