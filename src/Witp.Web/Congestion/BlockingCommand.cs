using System.CommandLine;
using Witp.Data;
using Witp.Solver.Congestion;
using Witp.Web.Commands;
using Witp.Web.Hosting;
using static System.FormattableString;

namespace Witp.Web.Congestion;

internal sealed class BlockingCommand : ICommand
{
    private readonly Option<string?> aisles = Options.Text("--aisles", "narrow|wide", "In narrow aisles (the default) pickers cannot pass; in wide ones they wait only for an occupied face.");
    private readonly Option<string?> faces = Options.Required("--faces", "N", "The pick faces in the loop.");
    private readonly Option<string?> density = Options.Required("--density", "P", "The chance that a picker picks at a face.");
    private readonly Option<string?> pickTime = Options.Text("--pick-time", "STEPS", "The time for a pick, in walks from one face to the next (default 1).");
    private readonly Option<string?> repeat = Options.Text("--repeat", "P", "After each pick, the chance of another at the same face (default 0).");
    private readonly Option<string?> pickers = Options.Required("--pickers", "N", "The largest crew; it must be smaller than the number of faces.");
    private readonly Option<string?> seed = Options.Text("--seed", "N", "The same seed gives the same table (default 1).");
    private readonly Option<bool> intervals = Options.Flag("--intervals", "Adds the 95% confidence interval and the throughput as further columns.");

    public Command Create()
    {
        var command = new Command("blocking", "Simulates pickers in a loop of aisles, and prints a scenario's blocking table as CSV.")
        {
            aisles, faces, density, pickTime, repeat, pickers, seed, intervals,
        };
        command.SetAction(Simulate);
        return command;
    }

    private int Simulate(ParseResult parsed)
    {
        var loop = new PickLoop
        {
            Narrow = parsed.Choice(aisles) != 1,
            Faces = parsed.Whole(faces, 2, PickLoop.MostFaces)!.Value,
            Density = parsed.Number(density, chance => chance is >= 0 and <= 1, "a chance from 0 to 1")!.Value,
            PickTime = parsed.Number(pickTime, steps => steps is > 0 and <= PickLoop.LongestPickTime, Invariant($"above 0 and at most {PickLoop.LongestPickTime:N0}")) ?? 1,
            Repeat = parsed.Number(repeat, chance => chance is >= 0 and <= PickLoop.MostRepeat, Invariant($"a chance from 0 to {PickLoop.MostRepeat}")) ?? 0,
        };
        var most = parsed.Whole(pickers, 1, PickLoop.MostPickers)!.Value;
        var estimates = loop.ProblemWith(most) is { } problem ? throw RefusalException.Invalid(problem) : BlockingSimulation.Curve(loop, most, parsed.Whole(seed, 0) ?? 1);
        var detailed = parsed.GetValue(intervals);
        var curve = new List<BlockingEstimate>();
        Terminal.Result(detailed ? "pickers,blocking,low,high,throughput" : "pickers,blocking");
        foreach (var point in estimates)
        {
            curve.Add(point);
            Terminal.Result(Invariant($"{point.Pickers},{point.Blocking:0.#####}") + (detailed ? Invariant($",{point.Low:0.#####},{point.High:0.#####},{point.Throughput:0.###}") : ""));
        }
        Terminal.Message($"{BlockingWords.Verdict(curve)} {BlockingWords.Precision(curve)}");
        return ExitCode.Done;
    }
}
