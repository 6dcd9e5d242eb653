using System.CommandLine;
using System.Diagnostics;
using System.IO.Pipes;
using Witp.Web.Hosting;

namespace Witp.Web.Runs.Child;

/// <summary>The entry of a run's own process. It lives only as long as its supervisor holds its standard input and its pipe.</summary>
internal sealed class SolverProcessCommand : ICommand
{
    public const string Name = "solver-process";

    public Command Create()
    {
        var pipe = new Argument<string>("PIPE");
        var command = new Command(Name, "Solves one run for the server that started it.") { pipe };
        command.Hidden = true;
        command.SetAction((parsed, _) => RunAsync(parsed.GetRequiredValue(pipe)));
        return command;
    }

    private static async Task RunAsync(string pipeName)
    {
        // Ctrl+C reaches the whole process group, and the supervisor still wants the best plan.
        Console.CancelKeyPress += (_, interrupt) => interrupt.Cancel = true;
        Watch(() => Console.OpenStandardInput().CopyTo(Stream.Null));

        var stream = new NamedPipeClientStream(".", pipeName, PipeDirection.InOut, PipeOptions.Asynchronous | PipeOptions.CurrentUserOnly);
        await stream.ConnectAsync();
        using var pipe = new MessagePipe(stream);
        using var stop = new CancellationTokenSource();
        if (await pipe.ReceiveAsync() is Job job)
        {
            Watch(() =>
            {
                while (pipe.ReceiveAsync().GetAwaiter().GetResult() is StopRequest)
                {
                    stop.Cancel();
                }
            });
            await pipe.SendAsync(await SolverRun.SolveAsync(job, pipe, stop.Token));
        }

        // The supervisor ends this process once it has read everything.
        await Task.Delay(Timeout.Infinite);
    }

    // Not on the thread pool, which the search keeps busy, and not by a clean exit, which a native solver can hold up.
    private static void Watch(Action untilSupervisorIsGone) => new Thread(() =>
    {
        untilSupervisorIsGone();
        Process.GetCurrentProcess().Kill();
    })
    { IsBackground = true }.Start();
}
