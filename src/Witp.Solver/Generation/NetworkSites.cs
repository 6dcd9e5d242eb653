namespace Witp.Solver.Generation;

/// <summary>Draws a network's vendors, stores and products.</summary>
internal static class NetworkSites
{
    public static ScenarioData Draw(NetworkRecipe recipe, ScenarioSettings settings)
    {
        var dice = new Dice(recipe.Seed, 0);
        double Between(double low, double high, int digits) => Math.Round(low + (high - low) * dice.Fraction(), digits);

        // Stores that take a few cartons are stops on a round, and pay for a stop rather than for a whole truck.
        var unitsOfStore = recipe.Products * recipe.Density * recipe.MeanQuantity;
        var stopCost = Math.Clamp(0.65 * unitsOfStore, 100, 700);
        return new ScenarioData
        {
            Settings = settings,
            Vendors = [.. Enumerable.Range(0, recipe.Vendors).Select(index =>
                new Vendor(Recipe.Id('V', index, recipe.Vendors), 10 * Between(70, 160, 0)) { CostPerWeight = Between(0.025, 0.055, 3) })],
            Stores = [.. Enumerable.Range(0, recipe.Stores).Select(index =>
                new Store(Recipe.Id('S', index, recipe.Stores), Between(0.6 * stopCost, 1.4 * stopCost, 0)) { CostPerWeight = Between(0.02, 0.05, 3) })],
            Products = [.. Enumerable.Range(0, recipe.Products).Select(index =>
            {
                var weight = Between(0.4, 3.6, 2);
                var storeHolding = Between(0.06, 0.18, 3);
                return new Product(Recipe.Id('P', index, recipe.Products), index % recipe.Vendors, weight, Math.Round(storeHolding * Between(0.07, 0.13, 2), 4), storeHolding)
                {
                    Volume = Math.Round(weight * Between(0.15, 0.35, 2), 2),
                };
            })],
        };
    }
}
