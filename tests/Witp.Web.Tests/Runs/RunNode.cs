using System.Collections.Concurrent;
using System.Diagnostics;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Witp.Data.Accounts;
using Witp.Data.Storage;
using Witp.Web.Hosting;
using Witp.Web.Runs;
using Witp.Web.Storage;

namespace Witp.Web.Tests.Runs;

/// <summary>A server in this process, so that a test can call its services. Its solver processes are real.</summary>
internal sealed class RunNode : IAsyncDisposable, ILoggerProvider, ILogger
{
    private readonly ConcurrentDictionary<int, int> processOfRun = new();
    private readonly IHost host;

    private RunNode(IHost host)
    {
        this.host = host;
        host.Services.GetRequiredService<ILoggerFactory>().AddProvider(this);
    }

    public RunService Runs => Get<RunService>();

    /// <summary>The address of a node from <see cref="StartWebAsync"/>.</summary>
    public Uri Url => new(((WebApplication)host).Urls.Single());

    public ConcurrentQueue<string> Warnings { get; } = new();

    /// <summary>Storage, the queue and the run service alone.</summary>
    public static Task<RunNode> StartAsync(TestDatabase workspace, params (string Key, string Value)[] settings)
    {
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Configuration.AddConfiguration(Configure(workspace, settings));
        StorageSetup.AddStorage(builder.Services, builder.Configuration);
        new RunsSetup().AddServices(builder.Services, builder.Configuration);
        return StartAsync(builder.Build());
    }

    /// <summary>The whole web app, on a free loopback port.</summary>
    public static Task<RunNode> StartWebAsync(TestDatabase workspace, params (string Key, string Value)[] settings) =>
        StartAsync(WebServer.Build(Configure(workspace, [("Witp:Examples", "false"), ("Logging:Console:LogLevel:Default", "Error"), .. settings]), "http://127.0.0.1:0"));

    public T Get<T>()
        where T : notnull => host.Services.GetRequiredService<T>();

    public Process SolverOf(int run) => Process.GetProcessById(processOfRun[run]);

    public async Task<List<RunUpdate>> WatchToEndAsync(int run)
    {
        using var patience = new CancellationTokenSource(Eventually.Patience);
        return await Runs.WatchAsync(Actor.System, run, patience.Token).ToListAsync(patience.Token);
    }

    public async Task<RunRecord> EndOfAsync(int run) => (await WatchToEndAsync(run))[^1].Run;

    public async ValueTask DisposeAsync()
    {
        await host.StopAsync();
        await ((IAsyncDisposable)host).DisposeAsync();
    }

    private static async Task<RunNode> StartAsync(IHost host)
    {
        var node = new RunNode(host);
        await host.StartAsync();
        return node;
    }

    private static IConfiguration Configure(TestDatabase workspace, (string Key, string Value)[] settings) => new ConfigurationBuilder()
        .AddInMemoryCollection([new("Witp:Data", workspace.Folder), new("ConnectionStrings:Postgres", workspace.Postgres), new("Witp:Runs:Threads", "1")])
        .AddInMemoryCollection(settings.Select(setting => KeyValuePair.Create(setting.Key, (string?)setting.Value)))
        .Build();

    void ILogger.Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
    {
        if (state is IReadOnlyList<KeyValuePair<string, object?>> fields && fields.FirstOrDefault(field => field.Key == "ProcessId").Value is int process)
        {
            processOfRun[(int)fields.First(field => field.Key == "RunId").Value!] = process;
        }
        if (logLevel >= LogLevel.Warning)
        {
            Warnings.Enqueue($"{formatter(state, exception)} {exception}");
        }
    }

    ILogger ILoggerProvider.CreateLogger(string categoryName) => categoryName.StartsWith("Microsoft", StringComparison.Ordinal) ? Microsoft.Extensions.Logging.Abstractions.NullLogger.Instance : this;

    bool ILogger.IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Information;

    IDisposable? ILogger.BeginScope<TState>(TState state) => null;

    void IDisposable.Dispose()
    {
    }
}
