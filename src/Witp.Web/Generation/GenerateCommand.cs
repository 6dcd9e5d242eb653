using System.CommandLine;
using Witp.Data;
using Witp.Data.Export;
using Witp.Data.Files;
using Witp.Data.Tables;
using Witp.Solver;
using Witp.Solver.Generation;
using Witp.Web.Commands;
using Witp.Web.Hosting;

namespace Witp.Web.Generation;

internal sealed class GenerateCommand : ICommand
{
    private readonly Option<string?> output = Options.Required("--out", "PATH", "A folder, or a path that ends in .zip or .xlsx.");
    private readonly Option<string?> preset = Options.Text("--preset", string.Join('|', Preset.All.Select(preset => preset.Key)), "The scenario to start from (default medium). The other options change it.");
    private readonly Option<string?> vendors = Options.Text("--vendors", "N", "How many vendors.");
    private readonly Option<string?> stores = Options.Text("--stores", "N", "How many stores.");
    private readonly Option<string?> products = Options.Text("--products", "N", "How many products.");
    private readonly Option<string?> periods = Options.Text("--periods", "N", "How many periods.");
    private readonly Option<string?> density = Options.Text("--density", "SHARE", "The share of all stores, products and periods that has demand.");
    private readonly Option<bool> rules = Options.Flag("--rules", "Adds operating rules: lead times, closures, case packs, safety stock and more.");
    private readonly Option<string?> horizon = Options.Text("--horizon", "cyclic|open", "A repeating cycle (the default), or a start from opening stock.");
    private readonly Option<string?> startDate = Options.Text("--start-date", "DATE", "Puts the periods on the calendar.");
    private readonly Option<string?> rate = Options.Text("--rate", "N", "Units that a worker puts away or picks in an hour (default 200).");
    private readonly Option<string?> temporaryRatio = Options.Text("--temporary-ratio", "N", "Temporary workers allowed for each permanent one (default 0.25).");
    private readonly Option<string?> temporaryProductivity = Options.Text("--temporary-productivity", "SHARE", "A temporary worker's share of a permanent one's output (default 1).");
    private readonly Option<string?> aisles = Options.Text("--aisles", "narrow|wide", "Narrow aisles (the default) get a blocking table.");
    private readonly Option<string?> seed = Options.Text("--seed", "N", "The same seed gives the same scenario on every machine (default 1).");

    public Command Create()
    {
        var command = new Command("generate", "Writes a made-up scenario of a chosen size.")
        {
            output, preset, vendors, stores, products, periods, density, rules, horizon, startDate, rate, temporaryRatio, temporaryProductivity, aisles, seed,
        };
        command.SetAction(Generate);
        return command;
    }

    private int Generate(ParseResult parsed)
    {
        var recipe = (parsed.Choice(preset) is { } chosen ? Preset.All[chosen].Recipe : NetworkRecipe.Medium) switch
        {
            NetworkRecipe network => Sized(network, parsed),
            var paper => (Recipe)Sized((PaperRecipe)paper, parsed),
        };
        recipe = recipe with
        {
            Seed = parsed.Whole(seed, 0) ?? recipe.Seed,
            Rate = Number(parsed, rate) ?? recipe.Rate,
            TemporaryRatio = Number(parsed, temporaryRatio) ?? recipe.TemporaryRatio,
            TemporaryProductivity = Number(parsed, temporaryProductivity) ?? recipe.TemporaryProductivity,
            NarrowAisles = parsed.Choice(aisles) != 1,
        };
        var scenario = recipe.Problem is { } problem ? throw RefusalException.Invalid(problem) : recipe.Generate();
        ConvertCommand.Save(ScenarioTables.From(scenario), scenario, parsed.GetValue(output)!, CsvForm.Clean);
        return ExitCode.Done;
    }

    private NetworkRecipe Sized(NetworkRecipe recipe, ParseResult parsed) => recipe with
    {
        Vendors = parsed.Whole(vendors, 1) ?? recipe.Vendors,
        Stores = parsed.Whole(stores, 1) ?? recipe.Stores,
        Products = parsed.Whole(products, 1) ?? recipe.Products,
        Periods = parsed.Whole(periods, 1) ?? recipe.Periods,
        Density = Number(parsed, density) ?? recipe.Density,
        OperatingRules = parsed.GetValue(rules),
        Horizon = parsed.Choice(horizon) == 1 ? Horizon.Open : Horizon.Cyclic,
        StartDate = parsed.Date(startDate),
    };

    private PaperRecipe Sized(PaperRecipe recipe, ParseResult parsed) =>
        new Option[] { vendors, products, periods, density, rules, horizon, startDate }.FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false }) is { } given
            ? throw RefusalException.Invalid($"{given.Name} does not go with --preset paper, which has one vendor, one product and five days. Try --preset small.")
            : recipe with { Stores = parsed.Whole(stores, 1) ?? recipe.Stores };

    // The recipe knows the ranges.
    private static double? Number(ParseResult parsed, Option<string?> option) => parsed.Number(option, _ => true, "a number");
}
