namespace Witp.Solver;

/// <summary>The units that all stores need, by the last period in which they can leave the warehouse.</summary>
internal sealed class DockNeeds(Scenario scenario)
{
    private readonly long[]?[] byProduct = new long[scenario.Products.Length][];

    public long[] ByPeriod { get; } = new long[scenario.Periods];

    /// <summary>By period; null for a product that no store needs.</summary>
    public long[]? Of(int product) => byProduct[product];

    public void Add(Flow need)
    {
        ByPeriod[need.Period] += need.Quantity;
        (byProduct[need.Product] ??= new long[scenario.Periods])[need.Period] += need.Quantity;
    }
}
