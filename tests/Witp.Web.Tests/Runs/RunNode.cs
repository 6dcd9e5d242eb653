using System.Collections.Concurrent;
using System.Diagnostics;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Witp.Data.Accounts;
using Witp.Data.Storage;
using Witp.Web.Runs;
using Witp.Web.Storage;

namespace Witp.Web.Tests.Runs;

/// <summary>A server's storage, queue and run service in this process, without its pages. Its solver processes are real.</summary>
internal sealed class RunNode : IAsyncDisposable, ILoggerProvider, ILogger
{
    private readonly ConcurrentDictionary<int, int> processOfRun = new();
    private readonly IHost host;

    private RunNode(TestDatabase workspace, (string Key, string Value)[] settings)
    {
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Logging.AddProvider(this);
        builder.Configuration
            .AddInMemoryCollection([new("Witp:Data", workspace.Folder), new("ConnectionStrings:Postgres", workspace.Postgres), new("Witp:Runs:Threads", "1")])
            .AddInMemoryCollection(settings.Select(setting => KeyValuePair.Create(setting.Key, (string?)setting.Value)));
        StorageSetup.AddStorage(builder.Services, builder.Configuration);
        new RunsSetup().AddServices(builder.Services, builder.Configuration);
        host = builder.Build();
    }

    public RunService Runs => Get<RunService>();

    public static async Task<RunNode> StartAsync(TestDatabase workspace, params (string Key, string Value)[] settings)
    {
        var node = new RunNode(workspace, settings);
        await node.host.StartAsync();
        return node;
    }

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

    void ILogger.Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
    {
        if (state is IReadOnlyList<KeyValuePair<string, object?>> fields && fields.FirstOrDefault(field => field.Key == "ProcessId").Value is int process)
        {
            processOfRun[(int)fields.First(field => field.Key == "RunId").Value!] = process;
        }
        if (logLevel >= LogLevel.Warning)
        {
            TestContext.Current.SendDiagnosticMessage("{0} {1}", formatter(state, exception), exception);
        }
    }

    ILogger ILoggerProvider.CreateLogger(string categoryName) => categoryName.StartsWith("Microsoft", StringComparison.Ordinal) ? Microsoft.Extensions.Logging.Abstractions.NullLogger.Instance : this;

    bool ILogger.IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Information;

    IDisposable? ILogger.BeginScope<TState>(TState state) => null;

    void IDisposable.Dispose()
    {
    }
}
