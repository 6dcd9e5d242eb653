using static Witp.Solver.Tests.Analysis.OneShop;

namespace Witp.Solver.Tests.Diagnosis;

public sealed class QuickCheckTests
{
    private static readonly ScenarioData Open = Data with { Settings = Data.Settings with { Horizon = Horizon.Open, StartDate = new(2026, 3, 2) } };

    [Fact]
    public void AStoreRunsOutBeforeItsFirstDelivery() => Expect(
        Open with { Stores = [new("12", 30) { LeadTime = 2 }], Products = [Data.Products[0] with { Id = "A-7" }], Demand = Units(140, 200, 50), Stock = Units(100) },
        "Store 12 needs 340 units of A-7 by Tue 3 Mar 2026, has 100, and its first delivery can arrive on Wed 4 Mar 2026.",
        "Add 240 units of A-7 to the opening stock of store 12, or cut the lead time of store 12 from 2 days to 0.",
        new("stock", 0, "quantity"));

    [Fact]
    public void SafetyStockIsDueFromTheFirstPeriod() => Expect(
        Open with { Demand = Units(0, 10), StoreProducts = [new(0, 0, SafetyStock: 5)], Closed = [new(SiteType.Store, 0, 0)] },
        "Store S needs 5 units of P by Mon 2 Mar 2026 (5 as safety stock), has none, and its first delivery can arrive on Tue 3 Mar 2026.",
        "Add 5 units of P to the opening stock of store S, or open store S on Mon 2 Mar 2026.",
        new("store_products", 0, "safety_stock"));

    [Fact]
    public void AProductCannotBeBoughtInTime() => Expect(
        Open with { Vendors = [new("V", 20) { LeadTime = 2 }], Arrivals = FlowTable.From([new(Flow.Warehouse, 0, 0, 150)]) },
        "The warehouse must ship 200 units of P by Tue 3 Mar 2026, has 150, and the first delivery from vendor V can arrive on Wed 4 Mar 2026.",
        "Add 50 units of P to the opening stock of the warehouse, or cut the lead time of vendor V from 2 days to 1.",
        new("vendors", 0, "lead_time"));

    [Theory]
    [InlineData(SiteType.Store, FindingKind.LateDelivery, "Open store S in period 1.")]
    [InlineData(SiteType.Vendor, FindingKind.LateSupply, "Open vendor V in period 3.")]
    public void ClosuresAndALeadTimeShutALaneForGood(SiteType type, FindingKind kind, string remedy)
    {
        var data = Data with
        {
            Vendors = [new("V", 20) { LeadTime = 1 }],
            Stores = [new("S", 30) { LeadTime = 1 }],
            Closed = [new(SiteType.Warehouse, 0, 0), new(SiteType.Warehouse, 0, 1), .. Enumerable.Range(0, 4).Select(period => new Closure(type, 0, period))],
        };

        var finding = Assert.Single(ScenarioChecks.Problems(Scenario.Create(data)));

        Assert.Equal((kind, remedy, "closed"), (finding.Kind, finding.Remedy, finding.Cell.Table));
    }

    [Fact]
    public void StockForAClosureAndSafetyStockOverfillAStore() => Expect(
        Data with { Closed = [new(SiteType.Store, 0, 0)], StoreProducts = [new(0, 0, SafetyStock: 20)] },
        "Store S has space for 100, but must hold at least 120 at the end of period 4 because of its safety stock and stocking up for when no delivery can arrive.",
        "Raise the space of store S to at least 120.",
        new("stores", 0, "space"));

    [Fact]
    public void OpeningStockOverfillsAStore() => Expect(
        Open with { Settings = Open.Settings with { VolumeUnit = "m³" }, Stock = Units(250) },
        "Store S has space for 100 m³, but must hold at least 150 m³ at the end of Mon 2 Mar 2026 because of its opening stock.",
        "Raise the space of store S to at least 150 m³.",
        new("stores", 0, "space"));

    [Fact]
    public void OpenedCasesOverfillAStoreInACycle() => Expect(
        Data with { Products = [Data.Products[0] with { CasePack = 400 }] },
        "Store S has space for 100, but must hold at least 150 on average because of the rest of opened cases.",
        "Raise the space of store S to at least 150.",
        new("stores", 0, "space"));

    [Fact]
    public void TheWarehouseCannotShedItsOpeningStock() => Expect(
        Open with { Settings = Open.Settings with { WarehouseSpace = 500 }, Stock = FlowTable.From([new(Flow.Warehouse, 0, 0, 1000)]) },
        "The warehouse has space for 500, but still holds at least 800 of its opening stock at the end of Mon 2 Mar 2026, because the stores have no space for it.",
        "Raise the space of the warehouse to at least 800.",
        new("settings", null, "warehouse_space"));

    [Fact]
    public void TheAislesCannotKeepUpWithACycle() => Expect(
        Data with { Settings = Data.Settings with { PickRate = 50 }, Blocking = [new(2, 0.2)] },
        "The aisles allow at most 80 picks a period; demand averages 100.",
        "Raise the pick rate from 50 to at least 62.5 units an hour, or plan with wide aisles by emptying the aisle blocking table.",
        new("settings", null, "pick_rate"));

    [Fact]
    public void AnEarlyPeakIsTooMuchWork() => Expect(
        Open with { Settings = Open.Settings with { MaxWorkload = 2.5 }, Demand = Units(100, 200, 0, 10) },
        "The workload is capped at 2.5 hours a day; 6 hours of putaway and picking are due by Tue 3 Mar 2026, or 3 a day.",
        "Raise the cap on workload to at least 3 hours a day.",
        new("settings", null, "max_workload"));

    [Fact]
    public void AnArrivalAloneIsTooMuchWork() => Expect(
        Open with { Settings = Open.Settings with { MaxWorkload = 4 }, Arrivals = FlowTable.From([new(Flow.Warehouse, 0, 3, 500)]) },
        "The workload is capped at 4 hours a day; putting away the 500 units arriving on Thu 5 Mar 2026 takes 5.",
        "Raise the cap on workload to at least 5 hours a day.",
        new("settings", null, "max_workload"));

    [Fact]
    public void ALongListSaysWhatItLeavesOut()
    {
        var stores = Enumerable.Range(0, 40);
        var data = Open with { Stores = [.. stores.Select(i => new Store($"S{i}", 30) { LeadTime = 1 })], Demand = FlowTable.From(stores.Select(i => new Flow(i, 0, 0, 1))) };

        var findings = ScenarioChecks.Problems(Scenario.Create(data));

        Assert.Equal(25, findings.Count);
        Assert.EndsWith("(The list leaves out 15 more of this kind.)", findings[0].Message);
    }

    private static void Expect(ScenarioData data, string message, string remedy, CellReference cell)
    {
        var finding = Assert.Single(ScenarioChecks.Problems(Scenario.Create(data)));
        Assert.Equal(message, finding.Message);
        Assert.Equal(remedy, finding.Remedy);
        Assert.Equal((cell, true), (finding.Cell, finding.RulesOutPlan));
    }
}
