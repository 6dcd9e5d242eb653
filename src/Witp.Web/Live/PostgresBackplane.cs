using System.Text;
using System.Text.Json;
using System.Threading.Channels;
using Npgsql;
using Witp.Data.Storage;

namespace Witp.Web.Live;

/// <summary>Joins the event buses of all nodes through PostgreSQL's LISTEN and NOTIFY.</summary>
internal sealed partial class PostgresBackplane(PostgresDatabase database, EventBus bus, ILogger<PostgresBackplane> logger) : BackgroundService
{
    private const string ChannelName = "witp_events";

    // A notification holds under 8,000 bytes, and the JSON is ASCII.
    private const int PartLength = 7000;

    private readonly string node = Guid.NewGuid().ToString("N");
    private readonly TaskCompletionSource listening = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly StringBuilder incoming = new();
    private readonly Channel<string> outgoing = Channel.CreateBounded<string>(new BoundedChannelOptions(10_000) { FullMode = BoundedChannelFullMode.DropOldest });

    public override async Task StartAsync(CancellationToken cancellationToken)
    {
        bus.Published += (topic, json) => outgoing.Writer.TryWrite(JsonSerializer.Serialize<string[]>([topic, json]));
        await base.StartAsync(cancellationToken);
        await listening.Task.WaitAsync(cancellationToken);
    }

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        Task.WhenAll(KeepConnectedAsync(ListenAsync, stoppingToken), KeepConnectedAsync(SendAsync, stoppingToken));

    private async Task KeepConnectedAsync(Func<NpgsqlConnection, CancellationToken, Task> use, CancellationToken stopping)
    {
        while (!stopping.IsCancellationRequested)
        {
            try
            {
                await using var connection = await database.ConnectAsync(PostgresDatabase.ListenerName, stopping);
                await use(connection, stopping);
            }
            catch (Exception error)
            {
                if (!stopping.IsCancellationRequested)
                {
                    LogDisconnected(error.Message);
                }
                await Task.Delay(TimeSpan.FromSeconds(1), stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }
    }

    private async Task ListenAsync(NpgsqlConnection connection, CancellationToken stopping)
    {
        incoming.Clear();
        connection.Notification += (_, notification) => Receive(notification.Payload);
        await using var listen = new NpgsqlCommand($"LISTEN {ChannelName}", connection);
        await listen.ExecuteNonQueryAsync(stopping);
        listening.TrySetResult();
        while (true)
        {
            await connection.WaitAsync(stopping);
        }
    }

    // The parts of a message are sent in one transaction, so they arrive together and in order.
    private async Task SendAsync(NpgsqlConnection connection, CancellationToken stopping)
    {
        while (await outgoing.Reader.WaitToReadAsync(stopping) && outgoing.Reader.TryPeek(out var message))
        {
            var parts = message.Chunk(PartLength).ToList();
            await using var batch = new NpgsqlBatch(connection);
            foreach (var (index, part) in parts.Index())
            {
                var payload = $"{node} {parts.Count - 1 - index} {new string(part)}";
                batch.BatchCommands.Add(new($"SELECT pg_notify('{ChannelName}', $1)") { Parameters = { new() { Value = payload } } });
            }
            await batch.ExecuteNonQueryAsync(stopping);
            outgoing.Reader.TryRead(out _);
        }
    }

    private void Receive(string payload)
    {
        if (payload.Split(' ', 3) is not [var sender, var partsToCome, var part] || sender == node)
        {
            return;
        }
        incoming.Append(part);
        if (partsToCome == "0")
        {
            var message = JsonSerializer.Deserialize<string[]>(incoming.ToString())!;
            incoming.Clear();
            bus.Receive(message[0], message[1]);
        }
    }

    [LoggerMessage(LogLevel.Warning, "Live updates between nodes are cut off; reconnecting: {Cause}")]
    private partial void LogDisconnected(string cause);
}
