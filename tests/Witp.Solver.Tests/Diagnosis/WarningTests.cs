using static Witp.Solver.Tests.Analysis.OneShop;

namespace Witp.Solver.Tests.Diagnosis;

public sealed class WarningTests
{
    private static readonly Product P = Data.Products[0];

    [Fact]
    public void SoundDataHasNoWarning() => Assert.Empty(ScenarioChecks.Warnings(Scenario.Create(Data)));

    [Fact]
    public void GoodsThatFitNoTruck()
    {
        Expect(Data with { Products = [P with { Weight = 250 }] }, "One unit of P weighs 250, more than the 100 that a truck to store S takes.", new("products", 0, "weight"));
        Expect(Data with { Products = [P with { CasePack = 20 }], Vendors = [new("V", 20) { TruckVolume = 12 }] },
            "One case of P takes up 20, more than the 12 that a truck from vendor V takes.", new("products", 0, "volume"));
    }

    [Fact]
    public void RowsThatPlayNoPart()
    {
        Expect(Data with { Stores = Data.Stores.Add(new("T", 30)) }, "Store T has no demand.", new("stores", 1, "store"));
        Expect(Data with { Products = [P, P with { Id = "Q" }] }, "No store has demand for Q.", new("products", 1, "product"));
        Expect(Data with { Vendors = Data.Vendors.Add(new("W", 20)) }, "Vendor W supplies no product.", new("vendors", 1, "vendor"));
        Expect(Data with { Demand = FlowTable.Empty }, "No store has any demand.", new("demand"));
        Expect(Data with { Products = [P with { Volume = 0 }] }, "No product has a volume, so the limits on space and truck volume have no effect.", new("products", 0, "volume"));
    }

    [Fact]
    public void FiguresFarFromTheOthers()
    {
        Expect(Data with { Products = [P, P with { Id = "Q", StoreHoldingCost = 2 }], Demand = FlowTable.From([new(0, 0, 0, 5), new(0, 1, 0, 5)]) },
            "The store holding cost of Q is 2, which is 100 times the usual 0.02.", new("products", 1, "store_holding_cost"));
        Expect(Data with { StoreProducts = [new(0, 0, HoldingCost: 5)] }, "The holding cost of P at store S is 5, which is 250 times the usual 0.02.", new("store_products", 0, "holding_cost"));
        Expect(Data with { TruckCosts = [new(SiteType.Store, 0, 2, 3000)] }, "The truck cost of store S in period 3 is 3,000, which is 100 times the usual 30.", new("truck_costs", 0, "cost"));
        Expect(Data with { Settings = Data.Settings with { Periods = 5 }, Demand = Units(10, 12, 11_000, 9, 10) },
            "Store S needs 11,000 units of P in period 3; no other demand for it is above 12.", new("demand", 2, "quantity"));
        Expect(Data with { Vendors = [new("V", 20) { LeadTime = 14 }] }, "The lead time of vendor V is 14 periods, and the whole scenario has 4.", new("vendors", 0, "lead_time"));
    }

    private static void Expect(ScenarioData data, string message, CellReference cell)
    {
        var warning = Assert.Single(ScenarioChecks.Warnings(Scenario.Create(data)));
        Assert.Equal((message, cell, false), (warning.Message, warning.Cell, warning.RulesOutPlan));
    }
}
