using System.Collections.Immutable;
using static System.FormattableString;

namespace Witp.Solver;

/// <summary>The one judge of plans: the model's rules and costs, written to be read against docs/model.md.</summary>
public sealed class Evaluator
{
    /// <summary>How far a limit may be passed through rounding.</summary>
    internal const double Tolerance = 1e-6;

    private const int MostViolationsListed = 1000;

    private readonly Scenario scenario;
    private readonly Plan plan;
    private readonly ImmutableArray<Violation>.Builder violations = ImmutableArray.CreateBuilder<Violation>();
    private int violationCount;

    private Evaluator(Scenario scenario, Plan plan) => (this.scenario, this.plan) = (scenario, plan);

    /// <exception cref="ArgumentException">The plan names a site, product or period that the scenario does not have.</exception>
    public static Evaluation Evaluate(Scenario scenario, Plan plan) =>
        Fits(scenario, plan)
            ? new Evaluator(scenario, plan).Run()
            : throw new ArgumentException("The plan has sites, products or periods that are not in the scenario.", nameof(plan));

    /// <summary>Whether the plan names only sites, products and periods that the scenario has, so that it can be evaluated.</summary>
    public static bool Fits(Scenario scenario, Plan plan)
    {
        bool Within(FlowTable flows, int sites)
        {
            foreach (var flow in flows.Rows)
            {
                if ((uint)flow.Site >= sites || (uint)flow.Product >= scenario.Products.Length || (uint)flow.Period >= scenario.Periods)
                {
                    return false;
                }
            }
            return true;
        }
        return Within(plan.Inbound, scenario.Vendors.Length) && Within(plan.Outbound, scenario.Stores.Length)
            && plan.Putaway.Temporary.Length == scenario.Periods && plan.Picking.Temporary.Length == scenario.Periods;
    }

    private Evaluation Run()
    {
        var inbound = Ship(plan.Inbound, scenario.InboundLanes);
        var outbound = Ship(plan.Outbound, scenario.OutboundLanes);
        var ledger = new StockLedger(scenario, plan);
        var warehouse = Hold(ledger, Flow.Warehouse);
        var stores = Enumerable.Range(0, scenario.Stores.Length).Select(store => Hold(ledger, store)).ToArray();
        var putawayUnits = Workforce.PutawayUnits(scenario, plan.Inbound);
        var periods = ImmutableArray.CreateBuilder<PeriodLoad>(scenario.Periods);
        for (var period = 0; period < scenario.Periods; period++)
        {
            var picked = outbound.Loads.Sum(lane => lane[period].Units);
            var load = new PeriodLoad(
                Work("Putaway", scenario.Putaway, plan.Putaway, period, putawayUnits[period], inbound.Loads),
                Work("Picking", scenario.Picking, plan.Picking, period, picked, outbound.Loads),
                warehouse.Stock[period],
                new StockLevel(stores.Sum(store => store.Stock[period].Units), stores.Sum(store => store.Stock[period].Volume)));
            if (load.Hours > scenario.Settings.MaxWorkload + Tolerance)
            {
                Break(Rule.MaxWorkload, $"Period {period + 1} has {load.Hours:N1} hours of work; the most allowed is {scenario.Settings.MaxWorkload:N1}.");
            }
            periods.Add(load);
        }
        var costs = new Costs(
            inbound.TruckCost, outbound.TruckCost, inbound.WeightCost, outbound.WeightCost, warehouse.Cost, stores.Sum(store => store.Cost),
            plan.Putaway.Permanent * scenario.Putaway.PermanentCost + plan.Picking.Permanent * scenario.Picking.PermanentCost,
            periods.Sum(load => load.Putaway.Temporary * scenario.Putaway.TemporaryCost + load.Picking.Temporary * scenario.Picking.TemporaryCost));
        return new Evaluation(costs, periods.MoveToImmutable(), inbound.Loads, outbound.Loads, [.. stores.Select(store => store.Stock)], violations.ToImmutable(), violationCount);
    }

    private (ImmutableArray<ImmutableArray<LaneLoad>> Loads, double TruckCost, double WeightCost) Ship(FlowTable shipments, ImmutableArray<Lane> lanes)
    {
        double truckCost = 0, weightCost = 0;
        var all = ImmutableArray.CreateBuilder<ImmutableArray<LaneLoad>>(lanes.Length);
        foreach (var (site, lane) in lanes.Index())
        {
            var loads = new LaneLoad[scenario.Periods];
            foreach (var shipment in shipments.Of(site))
            {
                var product = scenario.Products[shipment.Product];
                CheckShipment(shipment, lane, product);
                var (units, weight, volume, _) = loads[shipment.Period];
                loads[shipment.Period] = new(units + shipment.Quantity, weight + shipment.Quantity * product.Weight, volume + shipment.Quantity * product.Volume, 0);
            }
            for (var period = 0; period < loads.Length; period++)
            {
                var load = loads[period];
                loads[period] = load with { Trucks = lane.Trucks(load.Weight, load.Volume) };
                truckCost += loads[period].Trucks * lane.TruckCost(period);
                weightCost += load.Weight * lane.Site.CostPerWeight;
            }
            all.Add([.. loads]);
        }
        return (all.MoveToImmutable(), truckCost, weightCost);
    }

    private void CheckShipment(Flow shipment, Lane lane, Product product)
    {
        string What() => Invariant($"{product.Id} {(lane.Site is Vendor ? "from vendor" : "to store")} {lane.Site.Id} in period {shipment.Period + 1}");
        if (!lane.IsOpen(shipment.Period))
        {
            if (lane.SitePeriod(shipment.Period) is null)
            {
                Break(Rule.Horizon, $"{What()}: the lead time puts the shipment outside the horizon.");
            }
            else
            {
                Break(Rule.Closed, $"{What()}: the {(scenario.IsWarehouseClosed(shipment.Period) ? "warehouse" : lane.Site is Vendor ? "vendor" : "store")} is closed.");
            }
        }
        if (shipment.Quantity < 0 || (product.CasePack > 1 && shipment.Quantity % product.CasePack != 0))
        {
            Break(Rule.CasePack, $"{What()}: {shipment.Quantity:N0} units are not whole cases of {product.CasePack:N0}.");
        }
        if (lane.Site is Vendor && !scenario.VendorsOf(shipment.Product).Contains(shipment.Site))
        {
            Break(Rule.Source, $"{What()}: the vendor does not supply this product.");
        }
    }

    private (ImmutableArray<StockLevel> Stock, double Cost) Hold(StockLedger ledger, int site)
    {
        var place = site == Flow.Warehouse ? "the warehouse" : $"store {scenario.Stores[site].Id}";
        var stock = new StockLevel[scenario.Periods];
        double cost = 0;
        ledger.Load(site);
        foreach (var index in ledger.Products)
        {
            var product = scenario.Products[index];
            var levels = ledger.Levels(index);
            long held = 0;
            var lowest = 0;
            for (var period = 0; period < levels.Length; period++)
            {
                stock[period] = new(stock[period].Units + levels[period], stock[period].Volume + levels[period] * product.Volume);
                held += levels[period];
                lowest = levels[period] < levels[lowest] ? period : lowest;
            }
            cost += held * scenario.HoldingCost(site, index);
            if (scenario.IsCyclic && ledger.Imbalance(index) is not 0 and var imbalance)
            {
                Break(Rule.Cycle, $"{product.Id} at {place}: {Math.Abs(imbalance):N0} {(imbalance > 0 ? "more" : "fewer")} units arrive in a cycle than leave.");
            }
            if (levels[lowest] < scenario.SafetyStock(site, index))
            {
                Break(Rule.Stock, $"{product.Id} at {place}: stock falls to {levels[lowest]:N0} units in period {lowest + 1}; the least allowed is {scenario.SafetyStock(site, index):N0}.");
            }
        }
        for (var period = 0; period < stock.Length; period++)
        {
            if (stock[period].Volume > scenario.Space(site) + Tolerance)
            {
                Break(Rule.Space, $"Stock at {place} takes {stock[period].Volume:N1} of space in period {period + 1}; there is {scenario.Space(site):N1}.");
            }
        }
        return ([.. stock], cost);
    }

    private ActivityLoad Work(string activity, CrewModel model, Crew crew, int period, long units, ImmutableArray<ImmutableArray<LaneLoad>> lanes)
    {
        int permanent = crew.Permanent, temporary = crew.Temporary[period];
        var capacity = model.Capacity(permanent, temporary);
        if (permanent < 0 || temporary < 0 || temporary > scenario.Settings.TemporaryRatio * permanent + Tolerance)
        {
            Break(Rule.TemporaryWorkers, $"{activity} in period {period + 1}: {temporary:N0} temporary workers are not allowed beside {permanent:N0} permanent ones.");
        }
        if ((long)permanent + temporary > model.MostWorkers)
        {
            Break(Rule.Aisles, $"{activity} in period {period + 1}: the aisles take {model.MostWorkers:N0} pickers, not {(long)permanent + temporary:N0}.");
        }
        else if (units > capacity + Tolerance)
        {
            Break(Rule.CrewCapacity, $"{activity} in period {period + 1}: {units:N0} units are more than the {Math.Floor(capacity):N0} that the crew can handle.");
        }
        var hours = units / model.UnitsPerWorker * scenario.Settings.HoursPerPeriod;
        return new ActivityLoad(units, hours, permanent, temporary, capacity, lanes.Sum(lane => lane[period].Trucks));
    }

    private void Break(Rule rule, FormattableString message)
    {
        if (violationCount++ < MostViolationsListed)
        {
            violations.Add(new Violation(rule, Invariant(message)));
        }
    }
}
