using static System.FormattableString;

namespace Witp.Solver.Generation;

/// <summary>A network of any size, with popular and slow products, large and small stores, and a busy season.</summary>
public sealed record NetworkRecipe : Recipe
{
    private const double MostCells = 500_000_000;
    private const double MostRows = 10_000_000;

    public static NetworkRecipe Small { get; } = new() { Vendors = 2, Stores = 8, Products = 12, Periods = 5, Density = 0.6, MeanQuantity = 150 };

    public static NetworkRecipe Medium { get; } = new();

    /// <summary>The size of the paper's largest experiment.</summary>
    public static NetworkRecipe Large { get; } = new() { Vendors = 10, Stores = 500, Products = 1000, Periods = 5, Density = 0.08, MeanQuantity = 2 };

    /// <summary>Half a year of an apparel chain, by week: about 4.9 million rows of demand.</summary>
    public static NetworkRecipe Apparel { get; } =
        new() { Vendors = 100, Stores = 300, Products = 8000, Periods = 26, Weekly = true, Density = 0.0785, MeanQuantity = 2 };

    public int Vendors { get; init; } = 5;
    public int Stores { get; init; } = 30;
    public int Products { get; init; } = 40;
    public int Periods { get; init; } = 8;

    /// <summary>Whether a period is a week of 40 hours rather than a day of 8.</summary>
    public bool Weekly { get; init; }

    /// <summary>About which share of all stores, products and periods has demand.</summary>
    public double Density { get; init; } = 0.6;

    /// <summary>The mean of the quantities that are not 0.</summary>
    public double MeanQuantity { get; init; } = 40;

    /// <summary>Adds lead times, closed periods, peak truck rates, case packs, safety stock, second vendors and limits on volume and workload.</summary>
    public bool OperatingRules { get; init; }

    /// <summary>An open horizon comes with the opening stock that bridges the time to the first deliveries.</summary>
    public Horizon Horizon { get; init; }

    public DateOnly? StartDate { get; init; }

    /// <summary>About how many rows the demand table gets.</summary>
    public double ExpectedRows => Cells * Density;

    private double Cells => (double)Stores * Products * Periods;

    private protected override string DefaultName => Invariant($"Network of {Stores:N0} stores and {Products:N0} products");

    private protected override string? SizeProblem =>
        Outside("Vendors", Vendors, 1, 10_000)
        ?? Outside("Stores", Stores, 1, 10_000)
        ?? Outside("Products", Products, 1, 100_000)
        ?? Outside("Periods", Periods, 1, Scenario.MaxPeriods)
        ?? Outside("The share of demand that is not 0", Density, 0.01, 1)
        ?? Outside("The mean quantity", MeanQuantity, 1, 10_000)
        ?? (Cells > MostCells || ExpectedRows > MostRows
                ? Invariant($"That is too large: stores × products × periods may be {MostCells:N0}, with {MostRows:N0} rows of demand; this has {Cells:N0}, with about {ExpectedRows:N0}.")
            : (double)Stores * Periods * MeanQuantity > Scenario.MaxUnitsOfProduct / 10 ? "That is too many units of one product; lower the mean quantity."
            : StartDate is { Year: < 1900 or > 3000 } ? "The start date must lie between the years 1900 and 3000."
            : null);

    private protected override ScenarioData Build()
    {
        var settings = Settings(Periods, Weekly ? 40 : 8) with { Horizon = Horizon, StartDate = StartDate, PeriodDays = Weekly ? 7 : 1, VolumeUnit = "ft³" };
        var data = NetworkSites.Draw(this, settings);
        if (OperatingRules)
        {
            data = RuleDraw.AddTo(data, new Dice(Seed, 1));
        }
        data = data with { Demand = NetworkDemand.Draw(this, data.Products) };
        if (OperatingRules)
        {
            data = RuleDraw.AddSafetyStock(data, new Dice(Seed, 2));
        }
        return WithLimits(data, new LatestDeliveries(Scenario.Create(data)));
    }

    // Every limit leaves room for one known plan, which is what makes the scenario feasible.
    private ScenarioData WithLimits(ScenarioData data, LatestDeliveries plan)
    {
        const double Slack = 1.25;
        var dice = new Dice(Seed, 3);
        var volume = new double[Stores];
        foreach (var row in data.Demand.Rows)
        {
            volume[row.Site] += row.Quantity * data.Products[row.Product].Volume / Periods;
        }
        return data with
        {
            Stores = [.. data.Stores.Select((store, index) =>
                store with { Space = Math.Ceiling(Slack * plan.MostStoreVolume[index] + volume[index] * (2 + 3 * dice.Fraction())) })],
            Stock = plan.OpeningStock,
            Blocking = NarrowAisles ? AisleCurve.For(data.Settings, plan.MostPicked, leastRoom: 8) : [],
            Settings = OperatingRules
                ? data.Settings with
                {
                    WarehouseSpace = Math.Ceiling(Slack * plan.MostWarehouseVolume + 2 * volume.Sum()),
                    MaxWorkload = Math.Ceiling(Slack * plan.MostWorkload),
                }
                : data.Settings,
        };
    }
}
