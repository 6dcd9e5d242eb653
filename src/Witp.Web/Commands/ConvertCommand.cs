using System.CommandLine;
using Witp.Data;
using Witp.Data.Editing;
using Witp.Data.Export;
using Witp.Data.Files;
using Witp.Data.Import;
using Witp.Data.Tables;
using Witp.Solver;
using Witp.Web.Hosting;
using Witp.Web.Shell;

namespace Witp.Web.Commands;

internal sealed class ConvertCommand : ICommand
{
    private readonly ScenarioArgument scenario = new();
    private readonly Argument<string> output = new("OUT") { Description = "A folder, or a path that ends in .zip or .xlsx." };
    private readonly Option<string?> into = Options.Text("--into", "BASE", "A scenario whose tables SCENARIO's replace; SCENARIO may then be a single table.");
    private readonly Option<bool> merge = Options.Flag("--merge", "With --into, keeps the rows that the files do not mention.");
    private readonly Option<bool> dryRun = Options.Flag("--dry-run", "Shows what would be added, changed and removed, and writes no scenario.");
    private readonly Option<string?> saveMapping = Options.Text("--save-mapping", "FILE", "Writes how the files were read, to correct or to use again with --mapping.");
    private readonly Option<bool> forSpreadsheet = Options.Flag("--for-spreadsheet", "Marks CSV files as UTF-8, and guards text that a spreadsheet would run as a formula.");

    public Command Create()
    {
        var command = new Command("convert", "Reads a scenario in any accepted form and writes the clean form.") { output, into, merge, dryRun, saveMapping, forSpreadsheet };
        scenario.AddTo(command);
        command.SetAction(Convert);
        return command;
    }

    /// <summary>Writes a scenario and prints its size.</summary>
    public static void Save(ScenarioTables tables, Scenario written, string path, CsvForm form)
    {
        Terminal.Write(path, () => ScenarioExport.SaveAsync(tables, path, form).GetAwaiter().GetResult());
        PrintSize(written);
        Terminal.Message($"Written to {path}.");
    }

    private static void PrintSize(Scenario scenario) => Terminal.Result(
        $"{Format.Count(scenario.Vendors.Length, "vendor")}, {Format.Count(scenario.Stores.Length, "store")}, {Format.Count(scenario.Products.Length, "product")}, "
        + $"{Format.Count(scenario.Periods, "period")}, {Format.Count(scenario.Demand.Count, "demand row")}, {Format.Count(scenario.Demand.TotalQuantity, "unit")}");

    private int Convert(ParseResult parsed)
    {
        var mapping = scenario.Mapping(parsed);
        mapping = mapping with { Merge = mapping.Merge || parsed.GetValue(merge) };
        var before = parsed.GetValue(into) is { } path ? ScenarioArgument.Import(path, new ImportMapping(), skipsTidying: false).Tables
            : parsed.GetValue(merge) ? throw RefusalException.Invalid("--merge needs --into, to name the scenario to merge with.")
            : null;
        var result = scenario.Import(parsed, mapping, before);
        if (parsed.GetValue(saveMapping) is { } file)
        {
            Terminal.Write(file, () => File.WriteAllText(file, result.Complete(mapping).ToJson() + "\n"));
        }
        if (before is not null || parsed.GetValue(dryRun))
        {
            Terminal.Table(
            [
                ["Table", "Added", "Changed", "Removed"],
                .. TableDifference.Between(before ?? ScenarioTables.Empty, result.Tables)
                    .Select(difference => new[] { difference.Schema.Name, Format.Number(difference.Added), Format.Number(difference.Changed), Format.Number(difference.Removed) }),
            ]);
        }
        if (parsed.GetValue(dryRun))
        {
            PrintSize(result.RequireScenario());
        }
        else
        {
            Save(result.Tables, result.RequireScenario(), parsed.GetValue(output)!, parsed.GetValue(forSpreadsheet) ? CsvForm.Spreadsheet : CsvForm.Clean);
        }
        return ExitCode.Done;
    }
}
