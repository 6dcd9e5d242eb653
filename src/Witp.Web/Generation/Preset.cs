using Witp.Solver.Generation;

namespace Witp.Web.Generation;

/// <summary>A recipe to start from, with its name in commands and on pages.</summary>
internal sealed record Preset(string Key, string Label, string Help, Recipe Recipe)
{
    public static IReadOnlyList<Preset> All { get; } =
    [
        new("paper", "One product", "One vendor, one product and five days, as in the small experiments of Sainathuni et al. (2014).", new PaperRecipe()),
        new("small", "Small", "A few stores and products, to try things out.", NetworkRecipe.Small),
        new("medium", "Medium", "A regional chain, which takes seconds to plan.", NetworkRecipe.Medium),
        new("large", "Large", "The size of the largest experiment of Sainathuni et al. (2014).", NetworkRecipe.Large),
        new("apparel", "Apparel", "Half a year of an apparel chain, by week. It takes minutes to plan.", NetworkRecipe.Apparel),
    ];
}
