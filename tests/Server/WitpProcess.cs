using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text;

namespace Witp.Testing;

/// <summary>The built program, running as a process of its own, with everything it prints collected.</summary>
public sealed class WitpProcess : IAsyncDisposable
{
    private static readonly string Program = Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "witp.exe" : "witp");
    private readonly StringBuilder output = new();
    private readonly ConcurrentQueue<string> results = new();
    private readonly Process process;

    public WitpProcess(IEnumerable<string> arguments, IReadOnlyDictionary<string, string>? environment = null, string input = "")
    {
        var start = new ProcessStartInfo(Program, arguments) { RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true };
        foreach (var (name, value) in environment ?? new Dictionary<string, string>())
        {
            start.Environment[name.Replace(":", "__", StringComparison.Ordinal)] = value;
        }

        process = Process.Start(start)!;
        process.OutputDataReceived += Collect;
        process.OutputDataReceived += (_, line) => results.Enqueue(line.Data is null ? "" : line.Data + "\n");
        process.ErrorDataReceived += Collect;
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        process.StandardInput.Write(input);
        process.StandardInput.Close();
    }

    public int Id => process.Id;

    public bool HasExited => process.HasExited;

    /// <summary>Standard output and standard error so far, interleaved.</summary>
    public string Output
    {
        get
        {
            lock (output)
            {
                return output.ToString();
            }
        }
    }

    /// <summary>Standard output alone.</summary>
    public string Results => string.Concat(results);

    public static async Task<(int ExitCode, string Output)> RunAsync(params string[] arguments)
    {
        await using var witp = new WitpProcess(arguments);
        return (await witp.ExitCodeAsync(), witp.Output);
    }

    public async Task<int> ExitCodeAsync()
    {
        await process.WaitForExitAsync().WaitAsync(Eventually.Patience);
        return process.ExitCode;
    }

    /// <summary>Ends this process alone, without warning, as a crash would.</summary>
    public async Task KillAsync()
    {
        process.Kill();
        await Eventually.TrueAsync(() => process.HasExited);
    }

    public async ValueTask DisposeAsync()
    {
        process.Kill(entireProcessTree: true);
        await Eventually.TrueAsync(() => process.HasExited);
        process.Dispose();
    }

    private void Collect(object sender, DataReceivedEventArgs line)
    {
        lock (output)
        {
            output.Append(line.Data is null ? "" : line.Data + "\n");
        }
    }
}
