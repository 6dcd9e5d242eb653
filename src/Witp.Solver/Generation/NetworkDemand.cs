using System.Collections.Immutable;

namespace Witp.Solver.Generation;

/// <summary>Draws a network's demand.</summary>
internal static class NetworkDemand
{
    public static FlowTable Draw(NetworkRecipe recipe, ImmutableArray<Product> products)
    {
        var dice = new Dice(recipe.Seed, 4);
        var sizes = AroundOne(recipe.Stores, _ => 0.5 + dice.Fraction());
        var popularity = AroundOne(recipe.Products, _ => 0.1 + dice.Fraction() * dice.Fraction());
        var season = AroundOne(recipe.Periods, period => 1.5 - 1.3 * Math.Abs((period + 0.5) / recipe.Periods - 0.65) + 0.2 * dice.Fraction());
        var rows = new Flow[(int)(1.02 * recipe.ExpectedRows) + 100];
        var count = 0;
        for (var store = 0; store < recipe.Stores; store++)
        {
            for (var product = 0; product < recipe.Products; product++)
            {
                var density = recipe.Density * sizes[store] * popularity[product];
                var total = 0;
                for (var period = 0; period < recipe.Periods; period++)
                {
                    if (!dice.Chance(density * season[period]))
                    {
                        continue;
                    }
                    if (count == rows.Length)
                    {
                        Array.Resize(ref rows, count + count / 4);
                    }

                    // The product of two fractions has a mean of a quarter and a long tail; the third rounds without bias.
                    var quantity = 1 + (int)(4 * (recipe.MeanQuantity - 1) * dice.Fraction() * dice.Fraction() + dice.Fraction());
                    rows[count++] = new Flow(store, product, period, quantity);
                    total += quantity;
                }

                // A cycle ships whole cases and keeps nothing, so it must also sell whole cases.
                var pack = products[product].CasePack;
                if (recipe.Horizon == Horizon.Cyclic && total % pack != 0)
                {
                    rows[count - 1] = rows[count - 1] with { Quantity = rows[count - 1].Quantity + pack - total % pack };
                }
            }
        }
        return FlowTable.Adopt(rows, count);
    }

    private static double[] AroundOne(int count, Func<int, double> draw)
    {
        var values = Enumerable.Range(0, count).Select(draw).ToArray();
        var mean = values.Average();
        return [.. values.Select(value => value / mean)];
    }
}
