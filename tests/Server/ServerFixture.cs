[assembly: AssemblyFixture(typeof(ServerFixture))]

namespace Witp.Testing;

/// <summary>
/// One server for every test in the assembly that asks, started on first use. Tests share its workspace, so each works
/// on scenarios of its own; a test that restarts or reconfigures the server starts its own <see cref="WitpServer"/>.
/// </summary>
public sealed class ServerFixture : IAsyncDisposable
{
    private readonly Lazy<Task<WitpServer>> server = new(() => WitpServer.StartAsync());

    public Task<WitpServer> GetAsync() => server.Value;

    public async ValueTask DisposeAsync()
    {
        if (server is { IsValueCreated: true, Value.IsCompletedSuccessfully: true })
        {
            await (await server.Value).DisposeAsync();
        }
    }
}
