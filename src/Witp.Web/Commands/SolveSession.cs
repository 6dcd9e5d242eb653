using System.CommandLine;
using System.Diagnostics;
using Witp.Data.Export;
using Witp.Solver;
using Witp.Web.Shell;

namespace Witp.Web.Commands;

/// <summary>What <c>solve</c> and <c>compare</c> share: their arguments, the command's clock, progress, and saving.</summary>
internal sealed class SolveSession
{
    // What ending the process and the solver's last step take.
    private static readonly TimeSpan Margin = TimeSpan.FromSeconds(0.04);

    private readonly ScenarioArgument scenarioArgument = new();
    private readonly SolveArguments search = new("For the whole command, reading and writing included.");
    private readonly Option<string?> output = Options.Required("--out", "DIR", "The folder for the plan.");
    private readonly Option<bool> workbook = Options.Flag("--workbook", "Also writes plan.xlsx, to hand out. Its time is not counted.");
    private long startedAt;
    private ParseResult parsed = null!;
    private bool wasStopped;

    public Scenario Scenario { get; private set; } = null!;

    public string Folder => parsed.GetValue(output)!;

    /// <summary>The time since the process started.</summary>
    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(startedAt);

    public Command CommandFor(string name, string description, params Option[] own)
    {
        var command = new Command(name, description) { output };
        Array.ForEach(own, command.Options.Add);
        search.AddTo(command);
        command.Options.Add(workbook);
        scenarioArgument.AddTo(command);
        return command;
    }

    /// <summary>Reads the scenario and solves it in the time that is left once the plans' writing is set aside.</summary>
    public T Run<T>(ParseResult arguments, int plans, Func<SolveOptions, Action<SolveProgress>, CancellationToken, T> solve)
    {
        (parsed, startedAt) = (arguments, Stopwatch.GetTimestamp() - (long)(StartUpSeconds() * Stopwatch.Frequency));
        var options = search.Read(parsed);
        Scenario = scenarioArgument.Read(parsed);
        Terminal.Write(Folder, () => Directory.CreateDirectory(Folder));
        Findings.Warn(Scenario);
        if (Scenario.Demand.Count > 500_000)
        {
            // The tables that it was read from are as big as the scenario.
            GC.Collect(2, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }

        using var interruption = new Interruption();
        using var status = new StatusLine();
        SolveProgress? latest = null;
        status.Show(() => Describe(latest, options.TimeLimit));
        var left = options.TimeLimit - Elapsed - plans * PlanExport.TimeToSave(Scenario) - Margin;
        var result = solve(options with { TimeLimit = left > TimeSpan.Zero ? left : TimeSpan.Zero }, step => latest = step, interruption.Token);
        wasStopped = interruption.Token.IsCancellationRequested;
        return result;
    }

    public void Save(SolveResult result, string folder) => Terminal.Write(folder, () =>
    {
        var export = new PlanExport(Scenario, result);
        export.SaveFolder(folder);
        if (parsed.GetValue(workbook))
        {
            export.SaveWorkbookAsync(Path.Combine(folder, "plan.xlsx")).GetAwaiter().GetResult();
        }
    });

    /// <summary>Says why a result has no plan.</summary>
    /// <returns>The exit code.</returns>
    public int ExplainNoPlan(SolveResult result)
    {
        if (result.Status == SolveStatus.Infeasible)
        {
            Findings.Explain(Scenario, result);
            return ExitCode.Infeasible;
        }
        Terminal.Message(wasStopped
            ? "No plan was found before the run was stopped. One may still exist."
            : $"No plan was found in {Format.Duration(Elapsed)}. One may still exist: try a longer --time-limit, or another --method.");
        return ExitCode.NoPlanFound;
    }

    public void TellWritten() => Terminal.Message($"{(wasStopped ? "Stopped, and wrote the best so far" : "Written")} to {Folder} after {Format.Duration(Elapsed)}.");

    // The system's record of the start can be off, as it is in some containers.
    private static double StartUpSeconds()
    {
        using var process = Process.GetCurrentProcess();
        return (DateTime.Now - process.StartTime).TotalSeconds is > 0 and < 3 and var seconds ? seconds : 0.1;
    }

    private string Describe(SolveProgress? step, TimeSpan limit) =>
        $"{Format.Duration(Math.Floor(Elapsed.TotalSeconds))} of {Format.Duration(limit)}  " + (step?.Best is not { } best ? "looking for a first plan"
            : $"{PlanPrint.NameOf(step.Approach)}  cost {Format.Number(best.Cost)}  bound {Format.Number(step.LowerBound)}  gap {Format.Percent(step.Gap, 2)}")
        + "  (Ctrl+C keeps the best plan)";
}
