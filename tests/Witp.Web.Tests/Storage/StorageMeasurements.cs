using System.Diagnostics;
using Witp.Data.Accounts;
using Witp.Data.Storage;
using Witp.Solver;
using Witp.Web.Tests.Runs;
using static Witp.Testing.StoredSamples;

namespace Witp.Web.Tests.Storage;

/// <summary>The figures in docs/storage.md and docs/cluster.md. They run only when asked for, on an otherwise idle machine.</summary>
public sealed class StorageMeasurements
{
    private const int Runs = 200;

    public StorageMeasurements() => PostgresCluster.Durable = true;

    [Theory(Explicit = true)]
    [InlineData(Provider.Sqlite)]
    [InlineData(Provider.Postgres)]
    public async Task BigRevisions(Provider provider)
    {
        await using var workspace = await TestDatabase.CreateAsync(provider);
        await workspace.Scenarios.SaveAsync(await workspace.AddScenarioAsync(), 1, SampleTables(seed: 2), PlannerA, "Compiles the queries");
        var tables = SampleTables(stores: 300, products: 629, periods: 26);

        var id = await TimeAsync($"{provider}: save {tables[Data.Tables.Schema.Demand].RowCount:N0} demand rows", () => workspace.AddScenarioAsync(tables));
        await TimeAsync($"{provider}: change one cell and save", () => workspace.Scenarios.SaveAsync(id, 1, tables.WithQuantity(2_500_000, 777), PlannerA, ""));
        await TimeAsync($"{provider}: copy", () => workspace.Scenarios.CopyAsync(id, 2, "Copy", PlannerA));
        await TimeAsync($"{provider}: load after a restart", () => workspace.ScenariosAfresh().LoadTablesAsync(id, 2));

        Print($"{provider}: stored size {(await workspace.Scenarios.ReadPackedAsync(id, 2)).Chunks.Values.Sum(chunks => chunks.Sum(chunk => chunk.Length)) / 1e6:F1} MB");
    }

    [Theory(Explicit = true)]
    [InlineData(Provider.Sqlite)]
    [InlineData(Provider.Postgres)]
    public async Task OverheadAndMemoryOfManyRuns(Provider provider)
    {
        await using var workspace = await TestDatabase.VacantAsync(provider);
        await using var server = await WitpServer.StartAsync(("ConnectionStrings:Postgres", workspace.Postgres ?? ""), ("Witp:Runs:Slots", "1"));
        var planner = await server.MemberAsync(Role.Planner);
        var scenario = await server.AddScenarioAsync("Small");
        async Task<(double Wall, double Solving)> RunAsync(int count)
        {
            var clock = Stopwatch.StartNew();
            var last = 0;
            for (var i = 0; i < count; i++)
            {
                last = await planner.StartRunAsync(new { scenario_id = scenario, kind = "witp", iterations = 1 });
            }
            var store = new RunStore(server.Database);
            while ((await store.FindAsync(last))!.IsActive)
            {
                await Task.Delay(200);
            }
            var runs = await store.ListAsync(new() { Take = count });
            Assert.All(runs, run => Assert.Equal(RunStatus.Finished, run.Status));
            return (clock.Elapsed.TotalSeconds / count, runs.Average(run => run.Seconds));
        }

        await RunAsync(Runs / 4);
        var before = MegabytesOf(server.Process);
        var (wall, solving) = await RunAsync(Runs);
        var after = MegabytesOf(server.Process);
        await RunAsync(Runs / 4);

        Print($"{provider}: {wall:F2} s a run, of which {wall - solving:F2} s is not solving");
        Print($"{provider}: server memory {before:F0} MB after {Runs / 4} runs, {after:F0} MB after {Runs} more, {MegabytesOf(server.Process):F0} MB after another {Runs / 4}");
    }

    [Fact(Explicit = true)]
    public async Task MemoryDuringTwoExactRuns()
    {
        await using var server = await WitpServer.StartAsync();
        var planner = await server.MemberAsync(Role.Planner);
        var scenario = await server.AddScenarioAsync("Hard", SampleTables(stores: 30, products: 3, periods: 6).ToScenario().Data);
        await server.FinishRunAsync(scenario);
        var (before, most, solvers) = (MegabytesOf(server.Process), 0.0, 0.0);

        var ended = Task.WhenAll(Enumerable.Range(1, 2).Select(async seed =>
            await planner.WaitForRunAsync(await planner.StartRunAsync(new { scenario_id = scenario, kind = "witp", method = "exact", time_limit = 30, seed }))));
        while (!ended.IsCompleted)
        {
            most = Math.Max(most, MegabytesOf(server.Process));
            solvers = Math.Max(solvers, SolverProcesses.StartedBy(server.Process).Sum(solver => SolverProcesses.Find(solver.Process)?.WorkingSet64 ?? 0) / 1e6);
            await Task.Delay(500, TestContext.Current.CancellationToken);
        }

        Assert.All(await ended, run => Assert.Equal("finished", (string?)run["status"]));
        Print($"Server memory {before:F0} MB before two exact runs, at most {most:F0} MB during them; their processes took {solvers:F0} MB");
    }

    /// <summary>What the database alone can take: the writes of runs that report ten times and save three plans, with no solver.</summary>
    [Fact(Explicit = true)]
    public async Task RunsThatPostgresCanRecord()
    {
        await using var workspace = await TestDatabase.CreateAsync(Provider.Postgres);
        var scenario = await workspace.AddScenarioAsync();
        var plan = Packed();
        var progress = new RunProgress([new(Approach.Witp, 1, 2, 1)], new Dictionary<Approach, byte[]> { [Approach.Witp] = plan.Parts.Values.MaxBy(part => part.Length)! });
        for (var i = 0; i < 500; i++)
        {
            await workspace.Runs.EnqueueAsync(PlannerA, new() { ScenarioId = scenario, StudyId = 1 });
        }

        var clock = Stopwatch.StartNew();
        await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => Task.Run(async () =>
        {
            while (await workspace.Attempts.ClaimAsync("worker") is { } run)
            {
                for (var report = 0; report < 10; report++)
                {
                    Assert.True(await workspace.Attempts.ReportAsync(run, progress));
                    Assert.True(report % 4 > 0 || await workspace.Attempts.SavePlansAsync(run, [plan]));
                }
                await workspace.Attempts.FinishAsync(run, new(RunStatus.Finished));
            }
        })));

        Print($"PostgreSQL recorded {500 / clock.Elapsed.TotalSeconds:F0} runs a second, in {15 * 500 / clock.Elapsed.TotalSeconds:F0} transactions a second");
    }

    private static double MegabytesOf(WitpProcess witp)
    {
        using var process = Process.GetProcessById(witp.Id);
        return process.WorkingSet64 / 1e6;
    }

    private static async Task<T> TimeAsync<T>(string what, Func<Task<T>> work)
    {
        var clock = Stopwatch.StartNew();
        var result = await work();
        Print($"{what}: {clock.Elapsed.TotalSeconds:F2} s");
        return result;
    }

    private static void Print(string line) => TestContext.Current.TestOutputHelper!.WriteLine(line);
}
