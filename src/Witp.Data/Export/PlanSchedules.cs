using System.Collections.Immutable;
using System.Globalization;
using Witp.Data.Tables;
using Witp.Solver;
using static System.FormattableString;

namespace Witp.Data.Export;

/// <summary>A plan as people read it. Columns for names, dates, lead times and cases appear where the scenario has them.</summary>
internal sealed class PlanSchedules(Scenario scenario, SolveResult result, string title)
{
    private readonly Plan plan = result.Best!.Plan;
    private readonly Evaluation evaluation = result.Best.Evaluation;
    private readonly ScenarioSettings settings = scenario.Settings;

    private bool HasDates => settings.StartDate is not null;

    public IEnumerable<OutputTable> All() =>
    [
        new("Summary", [new("Plan", CellFormat.Text, 50), new("Value", CellFormat.Decimal, 26)], Summary()) { IsList = false },
        Shipments(PlanSchema.Inbound, plan.Inbound, scenario.InboundLanes, evaluation.Inbound, "Vendor sends"),
        Shipments(PlanSchema.Outbound, plan.Outbound, scenario.OutboundLanes, evaluation.Outbound, "Reaches store"),
        Staffing(),
        new("Stock", [new("Closing stock at", CellFormat.Text, 16), new("Product", CellFormat.Text, 16), .. Enumerable.Range(0, scenario.Periods).Select(PeriodColumn)], Stock()),
    ];

    private static OutputTable TableOf<T>(string name, IEnumerable<T> items, IEnumerable<Field<T>> fields)
    {
        Field<T>[] shown = [.. fields.Where(field => field.IsShown)];
        var cells = new Cell[shown.Length];
        return new OutputTable(name, [.. shown.Select(field => new OutputColumn(field.Heading, field.Format, field.Width))], items.Select(item =>
        {
            for (var i = 0; i < cells.Length; i++)
            {
                cells[i] = shown[i].Value(item);
            }
            return cells;
        }));
    }

    // A site's rows by period, which is how they are loaded and received.
    private static IEnumerable<Flow> ByPeriod(FlowTable flows, int sites) =>
        Enumerable.Range(0, sites).SelectMany(site => flows.Of(site).ToArray().OrderBy(flow => flow.Period));

    private IEnumerable<Cell[]> Summary()
    {
        var (workload, currency) = (evaluation.Workload, settings.Currency is { } unit ? $" ({unit})" : "");
        Cell[][] proof = result.LowerBound > 0 ? [[$"No plan can cost less than{currency}", Math.Round(result.LowerBound, 2)], ["Most that a better plan could save (%)", Math.Round(100 * result.Gap!.Value, 2)]] : [];
        return
        [
            ["Scenario", title],
            ["Periods", Invariant($"{scenario.Periods:N0}") + (HasDates ? Invariant($", from {settings.StartDate:d MMM yyyy}") : "") + (scenario.IsCyclic ? ", repeating" : "")],
            ["Approach", result.LowerBound <= 0 ? Cell.Blank : result.Approach == Approach.Witp ? "Planned together (WITP)" : "Shipments first (ITP+WP)"],
            new Cell[2],
            [$"Total cost{currency}", Math.Round(evaluation.Costs.Total, 2)],
            .. CostPart.All.Select(part => new Cell[] { $"   {part.Label}", Math.Round(part.Of(evaluation.Costs), 2) }),
            .. proof,
            new Cell[2],
            ["Permanent putaway workers", plan.Putaway.Permanent],
            ["Permanent pickers", plan.Picking.Permanent],
            ["Mean workload in a period (hours)", Math.Round(workload.MeanHours, 2)],
            ["Lowest workload (% of the mean)", Math.Round(100 * workload.Lowest, 2)],
            ["Highest workload (% of the mean)", Math.Round(100 * workload.Highest, 2)],
            .. evaluation.Violations.Select(violation => new Cell[] { "Broken rule", violation.Message }),
        ];
    }

    private OutputTable Shipments(TableSchema schema, FlowTable flows, ImmutableArray<Lane> lanes, ImmutableArray<ImmutableArray<LaneLoad>> loads, string otherEnd)
    {
        var site = schema.Columns[0].Label;
        var hasLeadTimes = lanes.Any(lane => lane.Site.LeadTime > 0);
        int AtSite(Flow flow) => flow.Period + lanes[flow.Site].Site.LeadTime * (schema == PlanSchema.Inbound ? -1 : 1);
        Product ProductOf(Flow flow) => scenario.Products[flow.Product];
        return TableOf<Flow>(schema.Label, ByPeriod(flows, lanes.Length),
        [
            new(site, CellFormat.Text, flow => lanes[flow.Site].Site.Id),
            new($"{site} name", CellFormat.Text, flow => lanes[flow.Site].Site.Name, lanes.Any(lane => lane.Site.Name is not null), 28),
            new("Period", CellFormat.Plain, flow => flow.Period + 1),
            new("At the warehouse", CellFormat.Date, flow => Day(flow.Period), HasDates),
            new($"{otherEnd} by", CellFormat.Date, flow => Day(AtSite(flow)), hasLeadTimes && HasDates),
            new($"{otherEnd} in period", CellFormat.Plain, flow => lanes[flow.Site].SitePeriod(flow.Period) + 1, hasLeadTimes && !HasDates),
            new("Product", CellFormat.Text, flow => ProductOf(flow).Id),
            new("Product name", CellFormat.Text, flow => ProductOf(flow).Name, scenario.Products.Any(product => product.Name is not null), 36),
            new("Quantity", CellFormat.Whole, flow => flow.Quantity),
            new("Cases", CellFormat.Whole, flow => Math.Round((double)flow.Quantity / ProductOf(flow).CasePack, 2), scenario.Products.Any(product => product.CasePack > 1)),
            new(settings.WeightUnit is { } unit ? $"Weight ({unit})" : "Weight", CellFormat.Decimal, flow => Math.Round(flow.Quantity * ProductOf(flow).Weight, 4)),
            new("Trucks for the whole shipment", CellFormat.Whole, flow => loads[flow.Site][flow.Period].Trucks),
        ]);
    }

    private OutputTable Staffing() => TableOf<(string Activity, int Period, ActivityLoad Load)>(
        PlanSchema.Workforce.Label,
        evaluation.Periods.SelectMany((load, period) => new[] { ("Putaway", period, load.Putaway), ("Picking", period, load.Picking) }),
        [
            new("Period", CellFormat.Plain, row => row.Period + 1),
            new("Date", CellFormat.Date, row => Day(row.Period), HasDates),
            new("Activity", CellFormat.Text, row => row.Activity),
            new("Permanent", CellFormat.Whole, row => row.Load.Permanent),
            new("Temporary", CellFormat.Whole, row => row.Load.Temporary),
            new("Units", CellFormat.Whole, row => row.Load.Units),
            new("Hours of work", CellFormat.Decimal, row => Math.Round(row.Load.Hours, 2)),
            new("Utilization", CellFormat.Percent, row => Math.Round(row.Load.Utilization, 4)),
            new("Trucks", CellFormat.Whole, row => row.Load.Trucks),
        ]);

    private IEnumerable<Cell[]> Stock()
    {
        var ledger = new StockLedger(scenario, plan);
        var cells = new Cell[2 + scenario.Periods];
        for (var site = Flow.Warehouse; site < scenario.Stores.Length; site++)
        {
            ledger.Load(site);
            foreach (var product in ledger.Products.ToArray().Order().Where(product => ledger.Levels(product).ContainsAnyExcept(0)))
            {
                (cells[0], cells[1]) = (site == Flow.Warehouse ? "Warehouse" : scenario.Stores[site].Id, scenario.Products[product].Id);
                for (var period = 0; period < scenario.Periods; period++)
                {
                    cells[2 + period] = ledger.Levels(product)[period];
                }
                yield return cells;
            }
        }
    }

    private OutputColumn PeriodColumn(int period) =>
        new(settings.DateOf(period)?.ToString(Column.DateFormat, CultureInfo.InvariantCulture) ?? Invariant($"Period {period + 1}"), CellFormat.Whole, 8);

    private Cell Day(int period) => settings.DateOf(period)?.DayNumber;

    private sealed record Field<T>(string Heading, CellFormat Format, Func<T, Cell> Value, bool IsShown = true, int Width = 12);
}
