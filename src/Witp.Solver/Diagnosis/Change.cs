using static Witp.Solver.Wording;

namespace Witp.Solver;

/// <summary>An edit that a finding suggests. Its words and its effect are kept together, so that tests can hold one to the other.</summary>
internal abstract record Change
{
    /// <summary>An instruction, without a capital or a full stop.</summary>
    public abstract string Describe(Wording words);

    public abstract ScenarioData ApplyTo(ScenarioData data);
}

/// <param name="Rows">Further opening stock at one site, the most first.</param>
internal sealed record AddStock(Flow[] Rows) : Change
{
    public override string Describe(Wording words) =>
        $"add {List([.. Rows.Select(row => words.Units(row.Quantity, row.Product))])} to the opening stock of {words.Place(Rows[0].Site)}";

    public override ScenarioData ApplyTo(ScenarioData data) => data with { Stock = FlowTable.From([.. data.Stock.Rows, .. Rows]) };
}

internal sealed record CutLeadTime(Site Site, int Periods) : Change
{
    public override string Describe(Wording words) => $"cut the lead time of {Name(Site)} from {Count(Site.LeadTime, words.Noun)} to {Number(Periods)}";

    public override ScenarioData ApplyTo(ScenarioData data) => Site is Vendor vendor
        ? data with { Vendors = data.Vendors.Replace(vendor, vendor with { LeadTime = Periods }) }
        : data with { Stores = data.Stores.Replace((Store)Site, (Store)Site with { LeadTime = Periods }) };
}

internal sealed record Reopen(Closure[] Closures) : Change
{
    public override string Describe(Wording words) => "open " + List([.. Closures.Select(closure => closure.Type switch
    {
        SiteType.Vendor => Name(words.Scenario.Vendors[closure.Site]),
        SiteType.Store => words.Place(closure.Site),
        _ => words.Place(Flow.Warehouse),
    } + $" {words.During(closure.Period)}")]);

    public override ScenarioData ApplyTo(ScenarioData data) => data with { Closed = data.Closed.RemoveAll(Lifts) };

    public bool Lifts(Closure row) =>
        Closures.Any(closure => closure.Type == row.Type && closure.Period == row.Period && (row.Type == SiteType.Warehouse || closure.Site == row.Site));
}

internal sealed record RaiseSpace(int Site, double Needed) : Change
{
    public override string Describe(Wording words) => $"raise the space of {words.Place(Site)} to at least {words.Volume(RoundUp(Needed))}";

    public override ScenarioData ApplyTo(ScenarioData data) => Site == Flow.Warehouse
        ? data with { Settings = data.Settings with { WarehouseSpace = RoundUp(Needed) } }
        : data with { Stores = data.Stores.SetItem(Site, data.Stores[Site] with { Space = RoundUp(Needed) }) };
}

internal sealed record RaiseWorkloadCap(double Hours) : Change
{
    public override string Describe(Wording words) => $"raise the cap on workload to at least {Number(RoundUp(Hours))} hours a {words.Noun}";

    public override ScenarioData ApplyTo(ScenarioData data) => data with { Settings = data.Settings with { MaxWorkload = RoundUp(Hours) } };
}

internal sealed record RaisePickRate(double Rate) : Change
{
    /// <summary>The rate at which the strongest crew makes this many picks in a period.</summary>
    public static RaisePickRate For(Scenario scenario, double picks) =>
        new(RoundUp(scenario.Settings.PickRate * Math.Ceiling(picks - Evaluator.Tolerance) / scenario.Picking.MostCapacity));

    public override string Describe(Wording words) => $"raise the pick rate from {Number(words.Scenario.Settings.PickRate)} to at least {Number(Rate)} units an hour";

    public override ScenarioData ApplyTo(ScenarioData data) => data with { Settings = data.Settings with { PickRate = Rate } };
}

internal sealed record WidenAisles : Change
{
    public override string Describe(Wording words) => "plan with wide aisles by emptying the aisle blocking table";

    public override ScenarioData ApplyTo(ScenarioData data) => data with { Blocking = [] };
}
