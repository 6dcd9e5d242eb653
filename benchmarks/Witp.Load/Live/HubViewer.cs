using System.Text.Json.Nodes;
using Microsoft.AspNetCore.SignalR.Client;

namespace Witp.Load.Live;

/// <summary>A viewer without a browser, who follows a run on the hub and notes each cost and bound.</summary>
internal sealed class HubViewer
{
    private readonly HubConnection hub;

    public HubViewer(HubConnection hub)
    {
        this.hub = hub;
        hub.Closed += _ => Task.FromResult(Drops++);
    }

    public List<Sighting> Sightings { get; } = [];

    public int Drops { get; private set; }

    public async Task FollowAsync(int id)
    {
        await foreach (var message in hub.StreamAsync<JsonNode>("WatchRun", id))
        {
            var run = message["run"]!;
            Sightings.Add(new(Tab.Now, (bool)run["ended"]! ? [] : Viewers.Texts((double?)run["cost"], (double?)run["lower_bound"])));
        }
    }
}
