using System.Diagnostics;
using Witp.Data.Accounts;
using Witp.Web.Tests.Runs;

namespace Witp.Load;

/// <summary>The server's resident memory, which runs should leave alone: each is solved in a process of its own.</summary>
internal static class ServerMemory
{
    private const int Readings = 8;

    public static async Task ThroughManyRunsAsync(int count)
    {
        await using var server = await WitpServer.StartAsync();
        var scenario = await server.AddScenarioAsync("Small");
        var step = Math.Max(1, count / Readings);
        for (var done = 0; done < count; done += step)
        {
            await server.FinishSmallRunsAsync(scenario, Math.Min(step, count - done));
            using var process = Process.GetProcessById(server.Process.Id);
            Console.WriteLine($"After {Math.Min(done + step, count)} runs: {Megabytes(process):F0} MB, {process.HandleCount} open handles");
        }

        await SolverProcesses.AllEndedAsync(server.Process);
    }

    public static async Task ThroughTwoExactRunsAsync()
    {
        await using var server = await WitpServer.StartAsync();
        var planner = await server.MemberAsync(Role.Planner);
        var scenario = await server.AddScenarioAsync("Hard", StoredSamples.SampleTables(stores: 30, products: 3, periods: 6).ToScenario().Data);
        await server.FinishSmallRunsAsync(scenario, 6);
        using var process = Process.GetProcessById(server.Process.Id);
        var (before, most, solvers) = (Megabytes(process), 0.0, 0.0);

        var ended = Task.WhenAll(Enumerable.Range(1, 2).Select(async seed =>
            await planner.WaitForRunAsync(await planner.StartRunAsync(new { scenario_id = scenario, kind = "witp", method = "exact", time_limit = 30, seed }))));
        while (!ended.IsCompleted)
        {
            most = Math.Max(most, Megabytes(process));
            solvers = Math.Max(solvers, SolverProcesses.StartedBy(server.Process).Sum(solver => SolverProcesses.Find(solver.Process) is { } child ? Megabytes(child) : 0));
            await Task.Delay(500);
        }

        Assert.All(await ended, run => Assert.True((string?)run["status"] == "finished", $"{run}"));
        Console.WriteLine($"The server had {before:F0} MB before two exact runs, and at most {most:F0} MB during them. Their two processes took {solvers:F0} MB.");
    }

    private static double Megabytes(Process process)
    {
        process.Refresh();
        return process.WorkingSet64 / 1e6;
    }
}
