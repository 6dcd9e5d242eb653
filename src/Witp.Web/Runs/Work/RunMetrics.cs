using System.Diagnostics.Metrics;
using Witp.Data.Storage;

namespace Witp.Web.Runs.Work;

/// <summary>Measures the queue and runs. Nothing is read or kept unless something listens to the meter.</summary>
internal sealed class RunMetrics : IHostedService
{
    public const string MeterName = "Witp.Runs";

    private readonly Meter meter;
    private readonly RunAttempts attempts;
    private readonly Histogram<double> wait;
    private readonly Histogram<double> duration;
    private readonly Histogram<double> gap;

    public RunMetrics(IMeterFactory factory, RunAttempts attempts)
    {
        this.attempts = attempts;
        meter = factory.Create(MeterName);
        var seconds = new InstrumentAdvice<double> { HistogramBucketBoundaries = [0.1, 0.5, 1, 5, 15, 30, 60, 120, 300, 900, 3600] };
        var shares = new InstrumentAdvice<double> { HistogramBucketBoundaries = [0.000001, 0.001, 0.0025, 0.005, 0.01, 0.02, 0.05, 0.1] };
        wait = meter.CreateHistogram("witp.run.wait", "s", "The time from queueing to the start of an attempt.", tags: null, seconds);
        duration = meter.CreateHistogram("witp.run.duration", "s", "The length of an attempt, by method and by the status that it left.", tags: null, seconds);
        gap = meter.CreateHistogram("witp.run.gap", "1", "The proven gap of a finished run's best plan.", tags: null, shares);
    }

    public Task StartAsync(CancellationToken cancellationToken)
    {
        meter.CreateObservableGauge("witp.runs.queued", () => attempts.Count(RunStatus.Queued), "{run}", "Queued runs in the whole workspace.");
        meter.CreateObservableGauge("witp.runs.running", () => attempts.Count(RunStatus.Running), "{run}", "Running runs in the whole workspace.");
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public void Started(RunRecord run) => wait.Record((DateTime.UtcNow - run.QueuedAt).TotalSeconds);

    public void Ended(RunRecord run)
    {
        var method = KeyValuePair.Create<string, object?>("method", run.Method.ToString());
        duration.Record((DateTime.UtcNow - run.StartedAt!.Value).TotalSeconds, method, new("status", run.Status.ToString()));
        if (run is { Status: RunStatus.Finished, Plans.Count: > 0 })
        {
            gap.Record(run.Plans.Min(plan => plan.Gap), method);
        }
    }
}
