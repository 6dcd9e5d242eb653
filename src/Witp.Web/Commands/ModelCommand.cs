using System.CommandLine;
using Witp.Data;
using Witp.Solver;
using Witp.Web.Hosting;

namespace Witp.Web.Commands;

internal sealed class ModelCommand : ICommand
{
    private readonly ScenarioArgument scenario = new();
    private readonly Argument<string> output = new("OUT") { Description = "A path that ends in .mps or .lp." };
    private readonly Option<string?> formulation = Options.Text("--formulation", "strengthened|printed", "Witp's own model, or the paper's. Default: strengthened.");
    private readonly Option<string?> approach = Options.Text("--approach", "witp|sequential", "The sequential approach leaves labor out. Default: witp.");

    public Command Create()
    {
        var command = new Command("model", "Writes the exact model as a file for another solver.") { output, formulation, approach };
        scenario.AddTo(command);
        command.SetAction(Export);
        return command;
    }

    private int Export(ParseResult parsed)
    {
        var path = parsed.GetValue(output)!;
        var format = Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".mps" => ModelFormat.Mps,
            ".lp" => ModelFormat.Lp,
            _ => throw RefusalException.Invalid($"OUT must end in .mps or .lp, which \"{path}\" does not."),
        };
        var (chosen, solved) = ((Formulation?)parsed.Choice(formulation) ?? Formulation.Strengthened, (Approach?)parsed.Choice(approach) ?? Approach.Witp);
        var model = new ModelExport(scenario.Read(parsed), chosen, solved);
        Terminal.Write(path, () =>
        {
            using var file = new StreamWriter(path);
            model.Write(file, format);
        });
        Terminal.Message($"Written to {path}.");
        return ExitCode.Done;
    }
}
