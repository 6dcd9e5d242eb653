using System.Diagnostics;
using Witp.Data.Storage;
using Witp.Web.Live;
using Witp.Web.Runs.Child;

namespace Witp.Web.Runs.Work;

/// <summary>One attempt at a run: stores what its process reports, passes on a stop, and holds it to its memory cap and deadline.</summary>
internal sealed partial class Supervision(RunRecord run, SolverProcess solver, RunAttempts attempts, EventBus bus, RunOptions options, ILogger logger)
{
    private static readonly TimeSpan GuardEvery = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan CheckInEvery = TimeSpan.FromSeconds(3);

    /// <summary>How long a process has to hand in its plan after a stop. It is within the 30 s that a host has to shut down.</summary>
    private static readonly TimeSpan StopPatience = TimeSpan.FromSeconds(20);

    private static readonly RunOutcome Unexpected = new(RunStatus.Failed, "The solver ended unexpectedly. The server's log has the details.");

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private volatile bool jobSent;
    private volatile bool stopRequested;
    private volatile RunOutcome? killedFor;

    /// <summary>Returns when the process has ended. Shutting down stops it like a person would.</summary>
    public async Task<RunOutcome> RunAsync(Job job, CancellationToken shutdown)
    {
        using var ended = new CancellationTokenSource();
        var watching = Task.WhenAll(GuardAsync(shutdown, ended.Token), CheckInAsync(ended.Token));
        try
        {
            return await ConverseAsync(job) ?? await ExplainExitAsync();
        }
        finally
        {
            await ended.CancelAsync();
            await watching.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task<RunOutcome?> ConverseAsync(Job job)
    {
        if (!await solver.ConnectAsync() || !await TrySendAsync(job))
        {
            return null;
        }
        jobSent = true;
        while (await solver.Pipe.ReceiveAsync() is { } message)
        {
            switch (message)
            {
                case Progressed { Progress: var progress }:
                    await Transient.RetryAsync(() => attempts.ReportAsync(run, progress), CancellationToken.None);
                    bus.Publish(RunProgressed.Topic, new RunProgressed(run.Id, progress.Points[^1]));
                    break;
                case Checkpoint { Plans: var plans }:
                    await Transient.RetryAsync(() => attempts.SavePlansAsync(run, plans), CancellationToken.None);
                    break;
                case Ended { Outcome: var outcome }:
                    return outcome;
                case Crashed { Trace: var trace }:
                    LogCrashed(logger, run.Id, trace);
                    return Unexpected;
            }
        }
        return null;
    }

    private async Task<RunOutcome> ExplainExitAsync()
    {
        var (code, output) = await solver.ExitAsync();
        if (killedFor is { } outcome)
        {
            return outcome;
        }
        LogProcessEnded(logger, run.Id, code, output);
        const int Killed = 128 + 9, Terminated = 128 + 15;
        return code is Killed or Terminated ? new(RunStatus.Interrupted, "The solver's process was ended from outside, perhaps because the machine ran short of memory.")
            : output.Contains("memory", StringComparison.OrdinalIgnoreCase) || output.Contains("0x8007000E", StringComparison.Ordinal) ? new(RunStatus.Failed, SolverRun.OutOfMemory)
            : Unexpected;
    }

    // This loop never waits for the database or the pipe, so nothing can hold up a kill.
    private async Task GuardAsync(CancellationToken shutdown, CancellationToken ended)
    {
        var deadline = TimeSpan.FromSeconds(run.TimeLimitSeconds + options.GraceSeconds);
        var cap = options.MemoryBytes;
        TimeSpan? stoppedAt = null;
        while (true)
        {
            if (stoppedAt is null && (stopRequested || shutdown.IsCancellationRequested) && jobSent)
            {
                stoppedAt = clock.Elapsed;
                _ = TrySendAsync(new StopRequest());
            }
            var verdict = solver.MemoryBytes > cap ? new RunOutcome(RunStatus.Failed, SolverRun.OutOfMemory)
                : clock.Elapsed - stoppedAt > StopPatience ? new RunOutcome(RunStatus.Stopped)
                : clock.Elapsed > deadline ? new RunOutcome(RunStatus.Stopped, "The solver overran its time limit and was stopped.")
                : null;
            if (verdict is not null)
            {
                Kill(verdict);
                return;
            }
            await Task.Delay(GuardEvery, ended);
        }
    }

    private async Task CheckInAsync(CancellationToken ended)
    {
        var wake = new Signal();
        using var changes = bus.Subscribe<RunChanged>(RunChanged.Topic, change =>
        {
            if (change.RunId == run.Id)
            {
                wake.Set();
            }
        });
        while (true)
        {
            try
            {
                if (await attempts.CheckInAsync(run) is not { } asked)
                {
                    Kill(new RunOutcome(RunStatus.Interrupted, "Another worker has taken over."));
                    return;
                }
                stopRequested = asked;
            }
            catch (Exception error)
            {
                LogCheckInFailed(logger, run.Id, error.Message);
            }
            await wake.WaitAsync(CheckInEvery, ended);
        }
    }

    private void Kill(RunOutcome why)
    {
        killedFor ??= why;
        solver.Kill();
    }

    private async Task<bool> TrySendAsync(Message message)
    {
        try
        {
            await solver.Pipe.SendAsync(message);
            return true;
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException)
        {
            return false;
        }
    }

    [LoggerMessage(LogLevel.Error, "The solver process of run {RunId} ended with code {Code}. Its last output: {Output}")]
    private static partial void LogProcessEnded(ILogger logger, int runId, int code, string output);

    [LoggerMessage(LogLevel.Error, "The solver of run {RunId} failed: {Trace}")]
    private static partial void LogCrashed(ILogger logger, int runId, string trace);

    [LoggerMessage(LogLevel.Warning, "Run {RunId} could not check in: {Cause}")]
    private static partial void LogCheckInFailed(ILogger logger, int runId, string cause);
}
