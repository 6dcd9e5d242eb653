using static Witp.Solver.Wording;

namespace Witp.Solver;

/// <summary>The warehouse must have each product, or be able to buy it, by the time that it has to leave.</summary>
internal sealed class SupplyCheck(Scenario scenario, FindingList findings)
{
    private readonly Wording words = new(scenario);
    private readonly long[] purchases = new long[scenario.Periods];
    private readonly LaneRemedies?[] remedies = new LaneRemedies[scenario.Vendors.Length];

    /// <returns>The units to buy, by the last period in which they can arrive. In a cycle only their sum has a meaning.</returns>
    public static long[] Run(Scenario scenario, DockNeeds needs, FindingList findings)
    {
        var check = new SupplyCheck(scenario, findings);
        for (var product = 0; product < scenario.Products.Length; product++)
        {
            if (needs.Of(product) is not { } units)
            {
                continue;
            }
            if (!scenario.IsCyclic)
            {
                check.Follow(product, units);
            }
            else if (check.FirstPurchase(product) is null)
            {
                check.ReportNeverSupplied(product);
            }
        }
        return scenario.IsCyclic ? needs.ByPeriod : check.purchases;
    }

    /// <summary>The first of the product's vendors whose goods the warehouse can take in this period.</summary>
    public static int? OpenVendor(Scenario scenario, int product, int period)
    {
        foreach (var vendor in scenario.VendorsOf(product))
        {
            if (scenario.InboundLanes[vendor].IsOpen(period))
            {
                return vendor;
            }
        }
        return null;
    }

    private int? FirstPurchase(int product)
    {
        for (var period = 0; period < scenario.Periods; period++)
        {
            if (OpenVendor(scenario, product, period) is not null)
            {
                return period;
            }
        }
        return null;
    }

    private void Follow(int product, long[] needs)
    {
        var stock = scenario.Data.Stock.Of(Flow.Warehouse, product);
        var arrivals = scenario.Data.Arrivals.Of(Flow.Warehouse, product);
        long pack = scenario.Products[product].CasePack, has = stock.IsEmpty ? 0 : stock[0].Quantity, needed = 0, bought = 0;
        (int First, int Period, long Needed, long Has) worst = (-1, -1, 0, 0);
        for (int period = 0, lastOpen = -1, next = 0; period < scenario.Periods; period++)
        {
            has += next < arrivals.Length && arrivals[next].Period == period ? arrivals[next++].Quantity : 0;
            needed += needs[period];
            lastOpen = OpenVendor(scenario, product, period) is null ? lastOpen : period;
            if (lastOpen < 0 && needed - has > worst.Needed - worst.Has)
            {
                worst = (worst.First < 0 ? period : worst.First, period, needed, has);
            }
            else if (lastOpen >= 0 && needed - has - (worst.Needed - worst.Has) - bought is > 0 and var missing)
            {
                var units = (missing + pack - 1) / pack * pack;
                purchases[lastOpen] += units;
                bought += units;
            }
        }
        if (worst.First >= 0)
        {
            ReportLate(product, worst.First, worst.Period, worst.Needed, worst.Has);
        }
    }

    private void ReportLate(int product, int deadline, int period, long needed, long has)
    {
        var vendor = scenario.Products[product].Vendor;
        var message = $"The warehouse must ship {words.Units(needed, product)} by {words.Period(period)}, has {(has > 0 ? Number(has) : "none")}, and "
            + (FirstPurchase(product) is { } first
                ? $"the first delivery from {Name(scenario.Vendors[OpenVendor(scenario, product, first)!.Value])} can arrive {words.During(first)}."
                : "no vendor can deliver it before the scenario ends.");
        var (shorter, reopen) = (RemediesOf(vendor).ShorterLeadTime(deadline), RemediesOf(vendor).FewerClosures(deadline));
        var cell = Cells.Quantity("stock", scenario.Data.Stock, Flow.Warehouse, product, 0)
            ?? (shorter is null && reopen is not null ? Cells.Closure(scenario, reopen) : new CellReference("vendors", vendor, "lead_time"));
        var stock = new AddStock([new Flow(Flow.Warehouse, product, 0, (int)Math.Min(needed - has, int.MaxValue))]);
        findings.Add(Finding.Of(FindingKind.LateSupply, message, cell, words, stock, shorter, reopen));
    }

    private void ReportNeverSupplied(int product)
    {
        var reopen = RemediesOf(scenario.Products[product].Vendor).FewerClosures(scenario.Periods)!;
        var vendors = List([.. scenario.VendorsOf(product).Select(vendor => Name(scenario.Vendors[vendor]))]);
        var message = $"Stores need {scenario.Products[product].Id}, but {vendors} can never deliver it: in every {words.Noun} the warehouse is closed, or the vendor is when the truck would leave.";
        findings.Add(Finding.Of(FindingKind.LateSupply, message, Cells.Closure(scenario, reopen), words, reopen));
    }

    private LaneRemedies RemediesOf(int vendor) => remedies[vendor] ??= new LaneRemedies(scenario, SiteType.Vendor, vendor);
}
