using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using Witp.Data.Accounts;
using Witp.Data.Storage;
using Witp.Web.Accounts;

namespace Witp.Testing;

/// <summary>The real server on a free loopback port, with a workspace of its own, which starts without the examples unless they are asked for.</summary>
public sealed class WitpServer : IAsyncDisposable
{
    private readonly ConcurrentDictionary<string, Lazy<Task<Member>>> members = new();
    private readonly Dictionary<string, string> settings;
    private readonly Uri origin;

    private WitpServer(Dictionary<string, string> settings)
    {
        this.settings = settings;
        settings.TryAdd("Witp:Examples", "false");
        origin = new($"http://127.0.0.1:{FreePort()}");
        Url = new(origin, settings.GetValueOrDefault("Witp:PathBase") + "/");
        Database = Database.Open(DataFolder, settings.GetValueOrDefault("ConnectionStrings:Postgres"));
        Accounts = new(Database);
    }

    /// <summary>The app's base address, ending in a slash.</summary>
    public Uri Url { get; }

    public string DataFolder { get; } = Directory.CreateTempSubdirectory("witp-test-").FullName;

    /// <summary>The server's database, for arranging and checking behind its back.</summary>
    public Database Database { get; }

    public WitpProcess Process { get; private set; } = null!;

    internal LocalAccounts Accounts { get; }

    /// <param name="settings">Configuration, such as <c>("Witp:PathBase", "/plans")</c>.</param>
    public static async Task<WitpServer> StartAsync(params (string Key, string Value)[] settings)
    {
        var server = new WitpServer(settings.ToDictionary());
        try
        {
            await server.LaunchAsync();
            return server;
        }
        catch
        {
            await server.DisposeAsync();
            throw;
        }
    }

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    /// <summary>Kills the server, if it still runs, and starts it again on the same address and data.</summary>
    public async Task RestartAsync()
    {
        await Process.KillAsync();
        await Process.DisposeAsync();
        await LaunchAsync();
    }

    /// <summary>The person called, for example, "Planner A", who is created and signed in on first use.</summary>
    public Task<Member> MemberAsync(Role role, string who = "A") =>
        members.GetOrAdd($"{role} {who}", name => new(() => Member.JoinAsync(this, role, name))).Value;

    /// <summary>A client without credentials, which keeps cookies and follows no redirects.</summary>
    public HttpClient Stranger(CookieContainer? cookies = null) =>
        new(new HttpClientHandler { AllowAutoRedirect = false, UseProxy = false, CookieContainer = cookies ?? new() }) { BaseAddress = Url };

    public async ValueTask DisposeAsync()
    {
        await Process.DisposeAsync();
        await Accounts.DisposeAsync();
        await Database.DisposeAsync();
        Directory.Delete(DataFolder, recursive: true);
    }

    private async Task LaunchAsync()
    {
        Process = new(["serve", "--urls", origin.OriginalString, "--data", DataFolder], settings);
        await Eventually.TrueAsync(() => Process.HasExited || Process.Output.Contains("Press Ctrl+C", StringComparison.Ordinal));
        if (Process.HasExited)
        {
            throw new InvalidOperationException($"The server did not start:\n{Process.Output}");
        }
    }
}
