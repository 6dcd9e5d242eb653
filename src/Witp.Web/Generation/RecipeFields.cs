using System.Globalization;
using Witp.Data.Tables;
using Witp.Solver;
using Witp.Solver.Generation;
using Witp.Web.Scenarios;

namespace Witp.Web.Generation;

/// <summary>The form that adjusts a preset.</summary>
internal sealed class RecipeFields
{
    private static readonly Column Name = new("name", "Name", ColumnKind.Text, "") { BlankMeans = "Named after its size" };
    private static readonly Column Stores = Count("stores", "Stores");

    private static readonly Column[] Network =
    [
        Count("vendors", "Vendors"),
        Count("products", "Products"),
        Count("periods", "Periods"),
        new("horizon", "Horizon", ColumnKind.Choice, "An open one starts from opening stock.") { Choices = ["cyclic", "open"], Default = "cyclic" },
        new("rules", "Operating rules", ColumnKind.Choice, "Lead times, closures, case packs and more.") { Choices = ["no", "yes"], Default = "no" },
    ];

    private static readonly Column[] Warehouse =
    [
        new("rate", "Putaway and pick rate", ColumnKind.Number, "") { Unit = "units an hour", IsRequired = true },
        new("temporary_ratio", "Temporary workers allowed", ColumnKind.Number, "For each permanent one.") { IsRequired = true },
        new("aisles", "Aisles", ColumnKind.Choice, "Pickers block each other in narrow ones.") { Choices = ["narrow", "wide"], Default = "narrow" },
        new("seed", "Seed", ColumnKind.Whole, "Another seed draws other figures.") { IsRequired = true, Most = int.MaxValue },
    ];

    public RecipeFields(Preset preset, CultureInfo culture)
    {
        Preset = preset;
        Values = preset.Recipe is NetworkRecipe network
            ? new([Name, Stores, .. Network, .. Warehouse], culture) { ["stores"] = network.Stores, ["vendors"] = network.Vendors, ["products"] = network.Products, ["periods"] = network.Periods }
            : new([Name, Stores, .. Warehouse], culture) { ["stores"] = ((PaperRecipe)preset.Recipe).Stores };
        (Values["rate"], Values["temporary_ratio"], Values["seed"]) = (preset.Recipe.Rate, preset.Recipe.TemporaryRatio, preset.Recipe.Seed);
    }

    public Preset Preset { get; }

    public FieldValues Values { get; }

    public Recipe Recipe => (Preset.Recipe is NetworkRecipe network ? Sized(network) : (Recipe)new PaperRecipe { Stores = Whole("stores") }) with
    {
        Name = Values["name"].Text,
        Rate = Values.Number("rate"),
        TemporaryRatio = Values.Number("temporary_ratio"),
        NarrowAisles = Values["aisles"].Text == "narrow",
        Seed = Whole("seed"),
    };

    private static Column Count(string name, string label) => new(name, label, ColumnKind.Whole, "") { IsRequired = true, Least = 1, Most = int.MaxValue };

    private int Whole(string name) => (int)Values.Number(name);

    private NetworkRecipe Sized(NetworkRecipe network) => network with
    {
        Vendors = Whole("vendors"),
        Stores = Whole("stores"),
        Products = Whole("products"),
        Periods = Whole("periods"),
        Horizon = Values["horizon"].Text == "open" ? Horizon.Open : Horizon.Cyclic,
        OperatingRules = Values["rules"].Text == "yes",
    };
}
