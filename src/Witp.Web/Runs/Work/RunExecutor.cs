using Witp.Data;
using Witp.Data.Storage;
using Witp.Solver;
using Witp.Web.Live;
using Witp.Web.Runs.Child;

namespace Witp.Web.Runs.Work;

/// <summary>Claims a run and sees it to its end. When to do so is for a dispatcher to say.</summary>
internal sealed partial class RunExecutor(
    RunAttempts attempts, ScenarioStore scenarios, PlanStore plans, EventBus bus, RunOptions options, RunMetrics metrics, ILogger<RunExecutor> logger)
{
    private static readonly string Worker = $"{Environment.MachineName}/{Environment.ProcessId}";

    /// <param name="ticket">The cluster's job; null on a single server.</param>
    /// <param name="shutdown">Saves the best plan, then hands the run back to the cluster, or marks it interrupted if there is none.</param>
    /// <returns>False if no run was ready.</returns>
    public async Task<bool> RunNextAsync(string? ticket, CancellationToken shutdown)
    {
        if (shutdown.IsCancellationRequested || await attempts.ClaimAsync(Worker, ticket) is not { } run)
        {
            return false;
        }
        RunChanged.Publish(bus, run);
        if (run.Status == RunStatus.Running)
        {
            metrics.Started(run);
            var outcome = await AttemptAsync(run, shutdown);
            Func<Task<RunRecord?>> end = !shutdown.IsCancellationRequested || outcome.Status is not (RunStatus.Stopped or RunStatus.Interrupted)
                ? () => attempts.FinishAsync(run, outcome)
                : () => ticket is null ? attempts.InterruptAsync(run) : attempts.HandBackAsync(run);
            if (await RecordAsync(run, end, shutdown) is { } ended)
            {
                LogEnded(ended.Id, ended.Status, ended.Cost);
                metrics.Ended(ended);
                RunChanged.Publish(bus, ended);
            }
        }
        return true;
    }

    private async Task<RunOutcome> AttemptAsync(RunRecord run, CancellationToken shutdown)
    {
        try
        {
            // The process boots while its job is read.
            await using var solver = new SolverProcess(options.MemoryBytes);
            LogStarted(run.Id, run.Attempt, solver.Id);
            var job = await Transient.RetryAsync(() => JobOfAsync(run), CancellationToken.None);
            return await new Supervision(run, solver, attempts, bus, options, logger).RunAsync(job, shutdown);
        }
        catch (Exception error)
        {
            LogFailed(run.Id, error);
            return new RunOutcome(RunStatus.Failed, error switch
            {
                RefusalException { Reason: Refusal.OutOfSpace } => "The server's disk is full. Free some space, then resume the run.",
                RefusalException or InvalidDataException => error.Message,
                _ => "The run could not be carried out. The server's log has the details.",
            });
        }
    }

    // With a full disk or no database, even the end cannot be written. Giving up would leave the run "running".
    private async Task<RunRecord?> RecordAsync(RunRecord run, Func<Task<RunRecord?>> end, CancellationToken shutdown)
    {
        for (var pause = 1; ; pause = Math.Min(2 * pause, 15))
        {
            try
            {
                return await end();
            }
            catch (Exception error) when (!shutdown.IsCancellationRequested)
            {
                LogNotRecorded(run.Id, error.Message);
                await Task.Delay(TimeSpan.FromSeconds(pause), shutdown).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }
    }

    private async Task<Job> JobOfAsync(RunRecord run) => new()
    {
        Revision = await scenarios.ReadPackedAsync(run.ScenarioId, run.Revision),
        Variation = run.Variation,
        Kind = run.Kind,
        Method = run.Method,
        TimeLimitSeconds = run.TimeLimitSeconds,
        Gap = run.Gap,
        Seed = run.Seed,
        Iterations = run.Iterations,
        Threads = options.Threads,
        WarmStarts = await plans.ReadWarmStartsAsync(run.Id),
        SavedSequential = await plans.ReadPackedAsync(run.Id, Approach.Sequential),
        SavedWitpCost = run.PlanOf(Approach.Witp)?.TotalCost,
        SecondsSpent = run.Seconds,
        KnownBound = run.LowerBound,
    };

    [LoggerMessage(LogLevel.Information, "Run {RunId} started attempt {Attempt} in process {ProcessId}")]
    private partial void LogStarted(int runId, int attempt, int processId);

    [LoggerMessage(LogLevel.Information, "Run {RunId} is {Status}, at cost {Cost}")]
    private partial void LogEnded(int runId, RunStatus status, double? cost);

    [LoggerMessage(LogLevel.Error, "Run {RunId} failed")]
    private partial void LogFailed(int runId, Exception error);

    [LoggerMessage(LogLevel.Error, "The end of run {RunId} could not be recorded yet: {Cause}")]
    private partial void LogNotRecorded(int runId, string cause);
}
