using Witp.Data;
using Witp.Data.Storage;
using Witp.Solver;
using Witp.Solver.Analysis;

namespace Witp.Web.Runs.Child;

/// <summary>Carries out a job, in the solver process.</summary>
internal static class SolverRun
{
    public const string OutOfMemory = "The run needed more memory than it is allowed. Use the heuristic or a smaller scenario, or ask an administrator to raise the cap.";

    /// <returns>The last message of the run.</returns>
    public static async Task<Message> SolveAsync(Job job, MessagePipe pipe, CancellationToken stop)
    {
        try
        {
            var scenario = job.Revision.Unpack().ToScenario();
            scenario = job.Variation is null ? scenario : Variation.FromJson(job.Variation).Apply(scenario);
            var reporter = new Reporter(job, scenario, pipe);
            var solving = Task.Factory.StartNew(() => Solve(job, scenario, reporter.Note, stop), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            reporter.ReportUntil(solving, stop);
            var results = await solving;
            return new Ended(OutcomeOf(scenario, results[^1], stop.IsCancellationRequested) with { Headlines = reporter.Conclude(results) });
        }
        catch (Exception error) when (error.GetBaseException() is OutOfMemoryException)
        {
            return new Ended(new(RunStatus.Failed, OutOfMemory));
        }
        catch (Exception error) when (error is MethodDeclinedException or ScenarioException or RefusalException or InvalidDataException)
        {
            return new Ended(new(RunStatus.Failed, error.Message));
        }
        catch (Exception error)
        {
            return new Crashed(error.ToString());
        }
    }

    private static SolveResult[] Solve(Job job, Scenario scenario, Action<SolveProgress> progress, CancellationToken stop)
    {
        var options = new SolveOptions
        {
            Method = job.Method,
            TimeLimit = TimeSpan.FromSeconds(job.TimeLimitSeconds),
            Gap = job.Gap,
            Seed = job.Seed,
            Iterations = job.Iterations,
            Threads = job.Threads,
        };
        var sequential = job.SavedSequential is null ? null : PlanCodec.Unpack(job.SavedSequential);
        if (job.Kind == RunKind.Sequential)
        {
            return [Planner.Solve(scenario, options with { Approach = Approach.Sequential, WarmStart = sequential }, progress, stop)];
        }
        options = options with { WarmStart = WarmStarts.Cheapest(scenario, job.WarmStarts.Select(PlanCodec.Unpack)) };
        if (job.Kind == RunKind.Witp)
        {
            return [Planner.Solve(scenario, options, progress, stop)];
        }
        var comparison = Planner.Compare(scenario, options with { SequentialWarmStart = sequential }, progress, stop);
        return [comparison.Sequential, comparison.Witp];
    }

    private static RunOutcome OutcomeOf(Scenario scenario, SolveResult result, bool stopped)
    {
        var outcome = result.Status switch
        {
            SolveStatus.Infeasible => new RunOutcome(RunStatus.Infeasible, result.Findings[0].Message) { Explanation = StoredFinding.ToJson(result.Findings, scenario.Data) },
            _ when stopped => new RunOutcome(RunStatus.Stopped),
            SolveStatus.NoPlanFound => new RunOutcome(RunStatus.NoPlanFound, "No plan was found in the time given. One may still exist: try a longer time limit."),
            _ => new RunOutcome(RunStatus.Finished),
        };
        return outcome;
    }
}
