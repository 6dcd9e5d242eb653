using System.Collections.Immutable;
using System.Text.Json;

namespace Witp.Web.Live;

/// <summary>
/// Tells open pages and workers that something changed, on this node and, with PostgreSQL, on all others. A message is
/// lost if a node is cut off just then, so whatever must be right is read from the database.
/// </summary>
internal sealed partial class EventBus(ILogger<EventBus> logger)
{
    private ImmutableDictionary<string, ImmutableList<Subscription>> topics = ImmutableDictionary<string, ImmutableList<Subscription>>.Empty;

    /// <summary>The topic and JSON of each message published here, for a backplane to pass on.</summary>
    public event Action<string, string>? Published;

    public void Publish<T>(string topic, T message)
        where T : notnull
    {
        Deliver(topic, _ => message);
        Published?.Invoke(topic, JsonSerializer.Serialize(message));
    }

    /// <summary>The handler runs on the publisher's thread, so it must not block.</summary>
    public IDisposable Subscribe<T>(string topic, Action<T> handler)
    {
        var subscription = new Subscription(this, topic, typeof(T), message => handler((T)message));
        ImmutableInterlocked.AddOrUpdate(ref topics, topic, [subscription], (_, others) => others.Add(subscription));
        return subscription;
    }

    /// <summary>Delivers a message from another node.</summary>
    public void Receive(string topic, string json) => Deliver(topic, type => JsonSerializer.Deserialize(json, type)!);

    private void Deliver(string topic, Func<Type, object> messageAs)
    {
        foreach (var subscription in topics.GetValueOrDefault(topic, []))
        {
            try
            {
                subscription.Handler(messageAs(subscription.Type));
            }
            catch (Exception error)
            {
                // One broken page must not fail the save that it is being told about.
                LogHandlerFailed(topic, error);
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "A subscriber to {Topic} failed")]
    private partial void LogHandlerFailed(string topic, Exception error);

    private sealed class Subscription(EventBus bus, string topic, Type type, Action<object> handler) : IDisposable
    {
        public Type Type => type;

        public Action<object> Handler => handler;

        public void Dispose() => ImmutableInterlocked.Update(ref bus.topics, all =>
            all.GetValueOrDefault(topic, []).Remove(this) is { IsEmpty: false } rest ? all.SetItem(topic, rest) : all.Remove(topic));
    }
}
