using System.Diagnostics;
using Witp.Data.Tables;
using static Witp.Testing.StoredSamples;

namespace Witp.Load;

internal static class BigRevisions
{
    public static async Task MeasureAsync()
    {
        foreach (var provider in Enum.GetValues<Provider>())
        {
            await using var workspace = await TestDatabase.CreateAsync(provider);
            await workspace.Scenarios.SaveAsync(await workspace.AddScenarioAsync(), 1, SampleTables(seed: 2), PlannerA, "Compiles the queries");

            var tables = SampleTables(stores: 300, products: 629, periods: 26);
            var rows = tables[Schema.Demand].RowCount;
            var id = await TimeAsync($"{provider}: save {rows:N0} demand rows", () => workspace.AddScenarioAsync(tables));
            await TimeAsync($"{provider}: change one cell and save", () => workspace.Scenarios.SaveAsync(id, 1, tables.WithQuantity(rows / 2, 777), PlannerA, ""));
            await TimeAsync($"{provider}: copy", () => workspace.Scenarios.CopyAsync(id, 2, "Copy", PlannerA));
            await TimeAsync($"{provider}: load after a restart", () => workspace.ScenariosAfresh().LoadTablesAsync(id, 2));
            var packed = await workspace.Scenarios.ReadPackedAsync(id, 2);
            Console.WriteLine($"{provider}: stored size {packed.Chunks.Values.Sum(chunks => chunks.Sum(chunk => chunk.Length)) / 1e6:F1} MB");
        }
    }

    private static async Task<T> TimeAsync<T>(string what, Func<Task<T>> work)
    {
        var clock = Stopwatch.StartNew();
        var result = await work();
        Console.WriteLine($"{what}: {clock.Elapsed.TotalSeconds:F2} s");
        return result;
    }
}
