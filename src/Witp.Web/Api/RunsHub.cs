using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.SignalR;
using Witp.Data;
using Witp.Data.Accounts;
using Witp.Data.Storage;
using Witp.Web.Accounts;
using Witp.Web.Live;
using Witp.Web.Runs;

namespace Witp.Web.Api;

/// <summary>Streams progress to outside monitors. A slow reader skips to the latest state; nothing piles up for it.</summary>
internal sealed class RunsHub(RunService runs, EventBus bus) : Hub
{
    private static readonly TimeSpan ShortestPause = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(30);

    /// <summary>One run with its whole curve, then its changes, until it ends.</summary>
    public async Task<IAsyncEnumerable<ProgressView>> WatchRun(int id, CancellationToken cancel)
    {
        var actor = Context.User!.ToActor();
        await runs.GetAsync(actor, id);
        return runs.WatchAsync(actor, id, cancel).Select(ProgressView.Of);
    }

    /// <summary>Every queued and running run, then each run whenever it changes.</summary>
    public IAsyncEnumerable<RunView> WatchRuns(CancellationToken cancel) => ChangesAsync(Context.User!.ToActor(), cancel);

    private async IAsyncEnumerable<RunView> ChangesAsync(Actor actor, [EnumeratorCancellation] CancellationToken cancel)
    {
        var changed = new ConcurrentDictionary<int, bool>();
        var wake = new Signal();
        using var statuses = bus.Subscribe<RunChanged>(RunChanged.Topic, change => Notice(change.RunId));
        using var progress = bus.Subscribe<RunProgressed>(RunProgressed.Topic, change => Notice(change.RunId));
        foreach (var run in await runs.ListAsync(actor, new RunFilter { Active = true, Take = int.MaxValue }))
        {
            yield return RunView.Of(run);
        }

        while (true)
        {
            await wake.WaitAsync(LongestPause, cancel);
            foreach (var id in changed.Keys)
            {
                changed.TryRemove(id, out _);
                if (await FindAsync(actor, id) is { } run)
                {
                    yield return RunView.Of(run);
                }
            }

            await Task.Delay(ShortestPause, cancel);
        }

        void Notice(int id)
        {
            changed[id] = true;
            wake.Set();
        }
    }

    private async Task<RunRecord?> FindAsync(Actor actor, int id)
    {
        try
        {
            return await runs.GetAsync(actor, id);
        }
        catch (RefusalException deleted) when (deleted.Reason == Refusal.NotFound)
        {
            return null;
        }
    }
}
