using System.Collections.Immutable;
using Witp.Data.Accounts;
using Witp.Web.Live;

namespace Witp.Web.Scenarios;

/// <summary>One open page of a scenario.</summary>
/// <param name="Page">Tells apart the pages of one person.</param>
/// <param name="Person">Whose it is.</param>
/// <param name="Name">Their name.</param>
/// <param name="Place">What they are looking at; null once they have left.</param>
/// <param name="IsNew">Asks the other pages to say that they are here too.</param>
internal sealed record Visit(Guid Page, Guid Person, string Name, string? Place, bool IsNew = false);

/// <summary>
/// Who else has a scenario open. Pages tell each other over the bus and store nothing, so this works across web nodes,
/// and a page whose node died is forgotten when it stops calling.
/// </summary>
internal sealed class PresenceList : IDisposable
{
    private static readonly TimeSpan CallEvery = TimeSpan.FromSeconds(20);

    private readonly EventBus bus;
    private readonly string topic;
    private readonly TimeProvider time;
    private readonly Action changed;
    private readonly IDisposable subscription;
    private readonly ITimer timer;
    private Visit own;
    private ImmutableDictionary<Guid, (Visit Visit, DateTimeOffset Heard)> pages = [];

    public PresenceList(EventBus bus, int scenarioId, Actor actor, string place, Action changed, TimeProvider time)
    {
        (this.bus, topic, this.changed, this.time) = (bus, $"presence/{scenarioId}", changed, time);
        own = new Visit(Guid.NewGuid(), actor.Id, actor.Name, place);
        subscription = bus.Subscribe<Visit>(topic, Hear);
        timer = time.CreateTimer(_ => Call(), null, CallEvery, CallEvery);
        bus.Publish(topic, own with { IsNew = true });
    }

    /// <summary>One visit for each other person.</summary>
    public IReadOnlyList<Visit> Others => [.. pages.Values.Select(page => page.Visit).DistinctBy(visit => visit.Person).OrderBy(visit => visit.Name)];

    public void MoveTo(string? place)
    {
        if (place != own.Place)
        {
            bus.Publish(topic, own = own with { Place = place });
        }
    }

    public void Dispose()
    {
        timer.Dispose();
        subscription.Dispose();
        MoveTo(null);
    }

    private void Hear(Visit visit)
    {
        if (visit.Person == own.Person)
        {
            return;
        }
        var before = pages.GetValueOrDefault(visit.Page).Visit?.Place;
        ImmutableInterlocked.Update(ref pages, all => visit.Place is null ? all.Remove(visit.Page) : all.SetItem(visit.Page, (visit, time.GetUtcNow())));
        if (visit.IsNew)
        {
            bus.Publish(topic, own);
        }
        if (before != visit.Place)
        {
            changed();
        }
    }

    private void Call()
    {
        bus.Publish(topic, own);
        var longAgo = time.GetUtcNow() - 2.5 * CallEvery;
        if (ImmutableInterlocked.Update(ref pages, all => all.RemoveRange(all.Where(page => page.Value.Heard < longAgo).Select(page => page.Key))))
        {
            changed();
        }
    }
}
