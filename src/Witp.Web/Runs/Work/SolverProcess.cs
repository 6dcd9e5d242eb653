using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.IO.Pipes;
using System.Runtime.InteropServices;
using Witp.Web.Runs.Child;

namespace Witp.Web.Runs.Work;

/// <summary>A child process of <c>witp</c> for one run. Native solvers can crash, leak and overrun; a child can be killed.</summary>
internal sealed class SolverProcess : IAsyncDisposable
{
    private const int OutputLinesKept = 40;

    private readonly NamedPipeServerStream stream;
    private readonly Process process;
    private readonly Queue<string> output = new();

    public SolverProcess(long memoryBytes)
    {
        var pipeName = $"witp-{Guid.NewGuid():N}"[..21];
        stream = new NamedPipeServerStream(pipeName, PipeDirection.InOut, 1, PipeTransmissionMode.Byte, PipeOptions.Asynchronous | PipeOptions.CurrentUserOnly);
        Pipe = new MessagePipe(stream);
        var start = StartInfo(SolverProcessCommand.Name, pipeName);

        // The collector then works to stay under the cap, and the exact method knows what room it has.
        start.Environment["DOTNET_GCHeapHardLimit"] = memoryBytes.ToString("X", CultureInfo.InvariantCulture);

        // A killed process would leave its debugger's pipes in the temporary folder.
        start.Environment["DOTNET_EnableDiagnostics"] = "0";
        try
        {
            process = Process.Start(start)!;
        }
        catch
        {
            stream.Dispose();
            throw;
        }
        process.OutputDataReceived += Keep;
        process.ErrorDataReceived += Keep;
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        IfAllowed(() => process.PriorityClass = ProcessPriorityClass.BelowNormal);
    }

    public MessagePipe Pipe { get; }

    public int Id => process.Id;

    /// <summary>Its resident memory, native solvers' included; 0 once it has ended.</summary>
    public long MemoryBytes
    {
        get
        {
            long bytes = 0;
            process.Refresh();
            IfAllowed(() => bytes = process.WorkingSet64);
            return bytes;
        }
    }

    /// <summary>Starts this program again, with its standard streams redirected.</summary>
    public static ProcessStartInfo StartInfo(params IEnumerable<string> arguments)
    {
        // An installed tool has no executable of its own, and a self-contained program has no `dotnet`.
        var dotnet = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "../../..", OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet"));
        var start = File.Exists(dotnet)
            ? new ProcessStartInfo(dotnet, [typeof(SolverProcess).Assembly.Location, .. arguments])
            : new ProcessStartInfo(Environment.ProcessPath!, arguments);
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        return start;
    }

    /// <returns>False if it ended without connecting.</returns>
    public async Task<bool> ConnectAsync()
    {
        using var settled = new CancellationTokenSource();
        var connected = stream.WaitForConnectionAsync(settled.Token);
        await Task.WhenAny(connected, process.WaitForExitAsync(settled.Token));
        await settled.CancelAsync();
        return connected.IsCompletedSuccessfully;
    }

    public void Kill() => IfAllowed(process.Kill);

    /// <summary>Its exit code and last lines of output, once it has ended.</summary>
    public async Task<(int Code, string Output)> ExitAsync()
    {
        await process.WaitForExitAsync();
        lock (output)
        {
            return (process.ExitCode, string.Join('\n', output));
        }
    }

    public async ValueTask DisposeAsync()
    {
        Kill();
        await process.WaitForExitAsync();
        process.StandardInput.Dispose();
        process.Dispose();
        Pipe.Dispose();
    }

    // The process may end at any moment, and the system may refuse a change of priority.
    private static void IfAllowed(Action act)
    {
        try
        {
            act();
        }
        catch (Exception error) when (error is InvalidOperationException or Win32Exception)
        {
        }
    }

    private void Keep(object sender, DataReceivedEventArgs line)
    {
        lock (output)
        {
            output.Enqueue(line.Data ?? "");
            if (output.Count > OutputLinesKept)
            {
                output.Dequeue();
            }
        }
    }
}
