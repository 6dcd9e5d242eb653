using System.Diagnostics;
using System.Text.Json;

namespace Witp.Benchmarks;

internal sealed record ProbeResult(int Rows, double Seconds, double? FirstPlanSeconds, double PeakMegabytes, double? Cost, bool Finished);

/// <summary>A run of the heuristic on the large scenario in a process of its own, which starts cold and has its own peak of memory.</summary>
internal sealed record Probe(int Products, int Iterations, int Threads, double MostSeconds)
{
    public const string CommandName = "probe";

    public ProbeResult Run()
    {
        // Started as `dotnet Witp.Benchmarks.dll`, the process is the runtime's host and needs the assembly again.
        var program = Environment.ProcessPath!;
        string[] assembly = Path.GetFileNameWithoutExtension(program) == "dotnet" ? [typeof(Probe).Assembly.Location] : [];
        using var child = Process.Start(new ProcessStartInfo(program, [.. assembly, CommandName, JsonSerializer.Serialize(this)]) { RedirectStandardOutput = true })!;
        var answer = child.StandardOutput.ReadToEnd();
        child.WaitForExit();
        return child.ExitCode == 0
            ? JsonSerializer.Deserialize<ProbeResult>(answer)!
            : throw new InvalidOperationException($"{this} ended with exit code {child.ExitCode}.");
    }

    /// <summary>The child's side of <see cref="Run"/>.</summary>
    public static string Answer(string request)
    {
        var probe = JsonSerializer.Deserialize<Probe>(request)!;
        var scenario = (NetworkRecipe.Large with { Products = probe.Products }).Generate();
        var trace = Bench.Solve(scenario, new() { Iterations = probe.Iterations, Threads = probe.Threads, TimeLimit = TimeSpan.FromSeconds(probe.MostSeconds) });
        using var self = Process.GetCurrentProcess();

        // A run that meets its limit stops somewhat early, to leave time for its last plan.
        return JsonSerializer.Serialize(new ProbeResult(
            scenario.Demand.Count, trace.Seconds, trace.SecondsTo(double.MaxValue / 2), self.PeakWorkingSet64 / 1e6, trace.Cost,
            Finished: trace.Cost is not null && trace.Seconds < 0.8 * probe.MostSeconds));
    }
}
