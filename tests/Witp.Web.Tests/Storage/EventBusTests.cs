using System.Collections.Concurrent;
using Microsoft.Extensions.Logging.Abstractions;
using Witp.Web.Live;
using Witp.Web.Tests.Runs;

namespace Witp.Web.Tests.Storage;

public sealed class EventBusTests
{
    [Fact]
    public void AMessageReachesItsTopicsSubscribersUntilTheyLeaveWhateverTheOthersDo()
    {
        var bus = new EventBus(NullLogger<EventBus>.Instance);
        var received = new List<int>();
        using var broken = bus.Subscribe<int>("numbers", _ => throw new InvalidOperationException());
        using (bus.Subscribe<int>("numbers", received.Add))
        {
            bus.Publish("numbers", 1);
            bus.Publish("other numbers", 2);
        }
        bus.Publish("numbers", 3);

        Assert.Equal([1], received);
    }

    [Fact]
    public async Task MessagesOfAnySizeReachEveryNodeOnceAndInOrderAlsoAfterALostConnection()
    {
        await using var workspace = await TestDatabase.CreateAsync(Provider.Postgres);
        await using var sender = await RunNode.StartAsync(workspace, ("Witp:Runs:Slots", "0"));
        await using var receiver = await RunNode.StartAsync(workspace, ("Witp:Runs:Slots", "0"));
        var (here, there) = (new ConcurrentQueue<string>(), new ConcurrentQueue<string>());
        using var local = sender.Get<EventBus>().Subscribe<string>("texts", here.Enqueue);
        using var remote = receiver.Get<EventBus>().Subscribe<string>("texts", there.Enqueue);
        string[] texts = ["same", "same", new('x', 30_000), string.Concat(Enumerable.Repeat("Größe '\"\0 📦", 2000)), "last"];

        Array.ForEach(texts, text => sender.Get<EventBus>().Publish("texts", text));

        await Eventually.TrueAsync(() => there.Contains("last"));
        Assert.Equal(texts, there);
        Assert.Equal(texts, here);

        await PostgresCluster.DisconnectAllAsync(workspace.Postgres!);
        await Eventually.TrueAsync(() =>
        {
            sender.Get<EventBus>().Publish("texts", "again");
            return there.Contains("again");
        });
    }
}
