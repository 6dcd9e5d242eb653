using System.CommandLine;
using Witp.Data;
using Witp.Data.Export;
using Witp.Data.Files;
using Witp.Data.Storage;
using Witp.Data.Tables;
using Witp.Solver;
using Witp.Solver.Analysis;
using Witp.Web.Commands;
using Witp.Web.Hosting;
using Witp.Web.Plans;
using Witp.Web.Runs.Pages;
using Witp.Web.Shell;

namespace Witp.Web.Studies;

internal sealed class StudyCommand : ICommand
{
    private const string ResultsFile = "results.csv";

    private readonly ScenarioArgument scenarioArgument = new();
    private readonly SolveArguments search = new("For each combination.");
    private readonly Option<string?> output = Options.Required("--out", "DIR", $"The folder for {ResultsFile}.");
    private readonly Option<string?> preset = Options.Text("--preset", "paper", "Varies the paper's 24 settings of rates and temporary workers.");
    private readonly Option<bool> keepPlans = Options.Flag("--plans", "Also writes each plan, to DIR/plans/N for row N of the results.");
    private readonly Option<string[]> vary = new("--vary")
    {
        HelpName = "SETTING=A,B,…",
        Description = "A setting and the values to try; repeat it to try every combination. Settings: pick_rate, putaway_rate, rates (both), "
            + "temporary_ratio, temporary_productivity, temporary_putaway_productivity, temporary_pick_productivity, permanent_wage, temporary_wage, "
            + "max_workload (hours, or none), aisles (narrow, wide), and as factors on today's: blocking, demand, freight, holding.",
    };

    public Command Create()
    {
        var command = new Command("study", "Solves a scenario for every combination of some settings, and tabulates the results.") { vary, preset, output, keepPlans };
        search.AddTo(command);
        scenarioArgument.AddTo(command);
        command.SetAction(Run);
        return command;
    }

    private static (Lever, IReadOnlyList<double>) ReadAxis(string text)
    {
        if (text.Split('=', 2, StringSplitOptions.TrimEntries) is not [var name, var values])
        {
            throw RefusalException.Invalid($"--vary must be a setting and its values, such as pick_rate=200,300, not \"{text}\".");
        }
        var lever = Lever.Find(name.ToLowerInvariant().Replace('-', '_'))
            ?? throw RefusalException.Invalid($"--vary cannot vary \"{name}\". It takes {string.Join(", ", Lever.All)}.");
        return (lever, LeverText.ReadList(lever, values.Replace(',', ';'), DecimalMark.Point));
    }

    private static void Print(StudyDesign design, IReadOnlyList<PointResult> results)
    {
        static bool IsUnproven(PointResult result, PointResult above) => result.Cost is not null && above.Cost is not null && !result.DiffersProvablyFrom(above);

        Terminal.Table(
        [
            [.. design.Levers.Select(lever => lever.Key), "Total cost", "", "Gap", "Permanent", "Temporary", "Workload"],
            .. results.Select((result, row) => (string[])
            [
                .. result.Point.Variation.Values.Select(set => LeverText.Write(set.Lever, set.Value)),
                result.Cost is { } cost ? PlanPrint.Amount(cost) : result.Status.Name(),
                row > 0 && IsUnproven(result, results[row - 1]) ? "~" : "",
                Format.Percent(result.Gap, 2),
                Format.Number(result.Summary?.Permanent),
                Format.Number(result.Summary?.TemporaryShifts),
                result.Summary?.Workload.Range() ?? "",
            ]),
        ]);
        if (results.Skip(1).Zip(results, IsUnproven).Contains(true))
        {
            Terminal.Result("~ differs from the row above by less than the proven gaps.");
        }
    }

    private int Run(ParseResult parsed)
    {
        var options = search.Read(parsed);
        List<(Lever, IReadOnlyList<double>)> axes = [.. parsed.Choice(preset) is null ? [] : StudyDesign.PaperSettings, .. (parsed.GetValue(vary) ?? []).Select(ReadAxis)];
        var design = axes.Count > 0 ? StudyDesign.Grid(axes) : throw RefusalException.Invalid("Say what to vary, such as --vary pick_rate=200,300, or give --preset paper.");
        var scenario = scenarioArgument.Read(parsed);
        design.RequireFits(scenario);
        var folder = parsed.GetValue(output)!;
        Terminal.Write(folder, () => Directory.CreateDirectory(folder));
        Findings.Warn(scenario);

        var study = new LocalStudy(scenario, design, options);
        var stopped = Solve(study, design, folder, parsed.GetValue(keepPlans));
        Print(design, study.Results);
        Terminal.Message($"{(stopped ? "Stopped, and wrote the results so far" : "Written")} to {Path.Combine(folder, ResultsFile)}.");
        return study.Results.Any(result => result.Summary is not null) ? ExitCode.Done
            : study.Results.All(result => result.Status == RunStatus.Infeasible) ? ExitCode.Infeasible
            : ExitCode.NoPlanFound;
    }

    /// <summary>Writes the results after every point, so that a long study that is cut off leaves what it had.</summary>
    /// <returns>Whether it was stopped.</returns>
    private static bool Solve(LocalStudy study, StudyDesign design, string folder, bool keepPlans)
    {
        void WriteResults() => Terminal.Write(folder, () =>
        {
            using var file = File.Create(Path.Combine(folder, ResultsFile));
            StudyCsv.Write(file, CsvForm.Clean, design, study.Results);
        });

        using var interruption = new Interruption();
        using var status = new StatusLine();
        status.Show(() => $"{study.Current.Number} of {design.Points.Count}: {study.Current.Point.Name}");
        WriteResults();
        try
        {
            foreach (var (point, varied, result) in study.Solve(interruption.Token))
            {
                WriteResults();
                if (keepPlans && result.Best is not null)
                {
                    Terminal.Write(folder, () => new PlanExport(varied, result).SaveFolder(Path.Combine(folder, "plans", $"{point + 1}")));
                }
            }
        }
        catch (Exception declined) when (declined is MethodDeclinedException or ScenarioException)
        {
            throw RefusalException.Invalid($"{study.Current.Point.Name}: {declined.Message}");
        }
        return interruption.Token.IsCancellationRequested;
    }
}
