using Witp.Web.Live;

namespace Witp.Web.Runs.Work;

/// <summary>Decides when this process takes a run.</summary>
internal abstract partial class Dispatcher(EventBus bus, ILogger logger) : BackgroundService
{
    private static readonly TimeSpan LookEvery = TimeSpan.FromSeconds(2);

    /// <summary>Calls <paramref name="look"/> whenever a run changes, every few seconds, and at once while it returns true.</summary>
    protected async Task KeepLookingAsync(Func<Task<bool>> look, CancellationToken stopping)
    {
        var wake = new Signal();
        using var changes = bus.Subscribe<RunChanged>(RunChanged.Topic, _ => wake.Set());
        while (!stopping.IsCancellationRequested)
        {
            try
            {
                if (await look())
                {
                    continue;
                }
            }
            catch (Exception error) when (!stopping.IsCancellationRequested)
            {
                LogQueueFailed(logger, error.Message);
            }
            await wake.WaitAsync(LookEvery, stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    [LoggerMessage(LogLevel.Error, "The queue of runs cannot be served just now: {Cause}")]
    private static partial void LogQueueFailed(ILogger logger, string cause);
}
