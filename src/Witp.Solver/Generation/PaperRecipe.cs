using static System.FormattableString;

namespace Witp.Solver.Generation;

/// <summary>
/// A single-product week as in section 4.1 of Sainathuni et al. (2014). They state the demand, holding costs, wages and
/// rates; the trucks, freight rates and aisles are assumptions that give costs like those in their tables.
/// </summary>
public sealed record PaperRecipe : Recipe
{
    private const int Periods = 5;
    private const int MostDemand = 3000;
    private const int MostStores = 1000;

    /// <summary>The paper takes 2, 5, 10 and 20.</summary>
    public int Stores { get; init; } = 10;

    private protected override string DefaultName => Invariant($"One product, {Stores} {(Stores == 1 ? "store" : "stores")}");

    private protected override string? SizeProblem => Outside("Stores", Stores, 1, MostStores);

    private protected override ScenarioData Build()
    {
        var dice = new Dice(Seed, 0);
        var stores = new Store[Stores];
        var demand = new List<Flow>();
        var units = new long[Periods];
        for (var store = 0; store < Stores; store++)
        {
            stores[store] = new Store(Id('S', store, Stores), 600 + 10 * dice.Below(41)) { CostPerWeight = 0.06 };
            for (var period = 0; period < Periods; period++)
            {
                demand.Add(new Flow(store, 0, period, dice.Below(MostDemand + 1)));
                units[period] += demand[^1].Quantity;
            }
        }
        var settings = Settings(Periods, hours: 8);
        return new ScenarioData
        {
            Settings = settings,
            Vendors = [new Vendor("V1", 800) { CostPerWeight = 0.06 }],
            Stores = [.. stores],
            Products = [new Product("P1", 0, 1, 0.01, 0.1) { Volume = 1 }],
            Demand = FlowTable.From(demand),

            // With this room, 27 pickers do the work of 15, as in the third rows of the paper's tables 4 and 5.
            Blocking = NarrowAisles ? AisleCurve.For(settings, units.Max(), leastRoom: 17.4) : [],
        };
    }
}
