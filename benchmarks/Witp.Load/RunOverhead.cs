using System.Diagnostics;
using Witp.Data.Storage;
using Witp.Solver;
using static Witp.Testing.StoredSamples;

namespace Witp.Load;

/// <summary>The two limits on a cluster: the time that a slot loses on each run, and the writes that the one database can take.</summary>
internal static class RunOverhead
{
    private const int TimedRuns = 15;
    private const int RecordedRuns = 300;
    private const int Writers = 8;

    // Claiming, ending, and the three plans of a run that improves a few times.
    private const int OtherWrites = 5;
    private const int Reports = 10;

    // A solver reports at most four times a second and saves at most once, and its worker checks in every three.
    private const double MostWritesEachSecond = 4 + 1 + 1 / 3.0;
    private const double RunSeconds = 30;

    public static async Task MeasureAsync()
    {
        await OverheadAsync(Provider.Sqlite);
        var overhead = await OverheadAsync(Provider.Postgres);
        var writes = await WritesEachSecondAsync();

        var slots = writes * (RunSeconds + overhead) / (MostWritesEachSecond * RunSeconds + OtherWrites);
        Console.WriteLine($"Estimate for runs of {RunSeconds} s: a slot solves {RunSeconds / (RunSeconds + overhead):P0} of its time, and this database serves about {slots:F0} slots.");
    }

    private static async Task<double> OverheadAsync(Provider provider)
    {
        var postgres = provider == Provider.Postgres ? await PostgresCluster.NewDatabaseAsync() : "";
        await using var server = await WitpServer.StartAsync(("ConnectionStrings:Postgres", postgres), ("Witp:Runs:Slots", "1"));
        var scenario = await server.AddScenarioAsync("Small");
        await server.FinishSmallRunsAsync(scenario, 2);

        var clock = Stopwatch.StartNew();
        var solving = (await server.FinishSmallRunsAsync(scenario, TimedRuns)).Average(run => run.Seconds);
        var each = clock.Elapsed.TotalSeconds / TimedRuns;
        Console.WriteLine($"{provider}: {each:F2} s a run, of which {each - solving:F2} s is overhead.");
        return each - solving;
    }

    private static async Task<double> WritesEachSecondAsync()
    {
        await using var workspace = await TestDatabase.CreateAsync(Provider.Postgres);
        var scenario = await workspace.AddScenarioAsync();
        var plan = Packed();
        var progress = new RunProgress([new(Approach.Witp, 1, 2, 1)], new Dictionary<Approach, byte[]> { [Approach.Witp] = plan.Parts.Values.MaxBy(part => part.Length)! });
        for (var run = 0; run < RecordedRuns; run++)
        {
            await workspace.Runs.EnqueueAsync(PlannerA, new() { ScenarioId = scenario });
        }

        var clock = Stopwatch.StartNew();
        await Task.WhenAll(Enumerable.Range(0, Writers).Select(_ => Task.Run(async () =>
        {
            while (await workspace.Attempts.ClaimAsync("worker") is { } run)
            {
                for (var report = 0; report < Reports; report++)
                {
                    Assert.True(await workspace.Attempts.ReportAsync(run, progress));
                    Assert.True(report % 4 > 0 || await workspace.Attempts.SavePlansAsync(run, [plan]));
                }

                await workspace.Attempts.FinishAsync(run, new(RunStatus.Finished));
            }
        })));

        var writes = RecordedRuns * (Reports + OtherWrites) / clock.Elapsed.TotalSeconds;
        Console.WriteLine($"Postgres: {writes:F0} writes of runs a second, from {Writers} writers without solvers.");
        return writes;
    }
}
