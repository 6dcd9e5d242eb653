using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using Witp.Data.Storage;
using Witp.Solver;
using Witp.Web.Live;
using Witp.Web.Plans;

namespace Witp.Web.Runs;

/// <summary>
/// Follows runs for their viewers. Progress is in the database before it is announced, and the viewers of a run extend
/// one shared state from there. So there is no gap on any node, one read serves all, and a slow viewer skips to the latest.
/// </summary>
internal sealed class RunFeed(RunStore runs, EventBus bus)
{
    private static readonly TimeSpan ShortestPause = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(2);

    private readonly Dictionary<int, SharedRun> watched = [];

    /// <summary>The run as it stands, then its changes. Ends after the update in which the run has ended.</summary>
    public async IAsyncEnumerable<RunUpdate> WatchAsync(int id, [EnumeratorCancellation] CancellationToken cancel)
    {
        var wake = new Signal();
        var shared = Join(id, wake);
        try
        {
            var seen = await shared.ReadAsync(TimeSpan.Zero);
            yield return seen;
            while (seen.Run.IsActive)
            {
                await Task.Delay(ShortestPause, cancel);
                await wake.WaitAsync(LongestPause, cancel);
                var now = await Transient.RetryAsync(() => shared.ReadAsync(LongestPause), cancel);
                if (StateOf(now) != StateOf(seen))
                {
                    yield return seen = now with { NewPoints = now.Curve.GetRange(seen.Curve.Count, now.Curve.Count - seen.Curve.Count) };
                }
            }
        }
        finally
        {
            Leave(id, shared, wake);
        }
    }

    private static (RunStatus, int, bool, int) StateOf(RunUpdate update) => (update.Run.Status, update.Run.Attempt, update.Run.StopRequested, update.Curve.Count);

    private SharedRun Join(int id, Signal viewer)
    {
        lock (watched)
        {
            var shared = watched[id] = watched.GetValueOrDefault(id) ?? new SharedRun(id, runs, bus);
            shared.Viewers = shared.Viewers.Add(viewer);
            return shared;
        }
    }

    private void Leave(int id, SharedRun shared, Signal viewer)
    {
        lock (watched)
        {
            shared.Viewers = shared.Viewers.Remove(viewer);
            if (shared.Viewers.IsEmpty)
            {
                watched.Remove(id);
                shared.Dispose();
            }
        }
    }

    private sealed class SharedRun : IDisposable
    {
        private readonly int id;
        private readonly RunStore runs;
        private readonly IDisposable[] subscriptions;
        private readonly SemaphoreSlim reading = new(1);
        private readonly Dictionary<Approach, byte[]> summaryJson = [];
        private RunUpdate? state;
        private DateTime readAt;
        private volatile bool stale;

        public SharedRun(int id, RunStore runs, EventBus bus)
        {
            (this.id, this.runs) = (id, runs);
            subscriptions =
            [
                bus.Subscribe<RunChanged>(RunChanged.Topic, change => Notice(change.RunId)),
                bus.Subscribe<RunProgressed>(RunProgressed.Topic, change => Notice(change.RunId)),
            ];
        }

        public ImmutableList<Signal> Viewers { get; set; } = [];

        public async Task<RunUpdate> ReadAsync(TimeSpan oldest)
        {
            await reading.WaitAsync();
            try
            {
                if (state is null || stale || DateTime.UtcNow - readAt >= oldest)
                {
                    (stale, readAt) = (false, DateTime.MinValue);
                    state = await ExtendAsync();
                    readAt = DateTime.UtcNow;
                }
                return state;
            }
            finally
            {
                reading.Release();
            }
        }

        public void Dispose()
        {
            Array.ForEach(subscriptions, subscription => subscription.Dispose());
            reading.Dispose();
        }

        private void Notice(int changed)
        {
            if (changed == id)
            {
                stale = true;
                Viewers.ForEach(viewer => viewer.Set());
            }
        }

        // The record is read first, so one that has ended comes with the whole of its curve.
        private async Task<RunUpdate> ExtendAsync()
        {
            var run = await runs.FindAsync(id) ?? throw RunStore.Missing(id);
            var curve = state?.Curve ?? [];
            var progress = await runs.ReadProgressAsync(id, curve.Count);
            var summaries = state?.Summaries ?? ImmutableDictionary<Approach, PlanSummary>.Empty;
            foreach (var (approach, json) in progress.Summaries)
            {
                if (!json.AsSpan().SequenceEqual(summaryJson.GetValueOrDefault(approach)))
                {
                    summaries = summaries.SetItem(approach, PlanViews.Read<PlanSummary>(summaryJson[approach] = json));
                }
            }
            return new RunUpdate(run, curve.AddRange(progress.Points), summaries);
        }
    }
}
