using Witp.Data.Accounts;
using Witp.Data.Storage;

namespace Witp.Load;

internal static class SmallRuns
{
    /// <summary>Queues runs of one iteration each through the API, and waits until all have finished.</summary>
    public static async Task<IReadOnlyList<RunRecord>> FinishSmallRunsAsync(this WitpServer server, int scenario, int count)
    {
        var planner = await server.MemberAsync(Role.Planner);
        List<int> ids = [];
        while (ids.Count < count)
        {
            ids.Add(await planner.StartRunAsync(new { scenario_id = scenario, kind = "witp", method = "heuristic", iterations = 1 }));
        }

        foreach (var id in ids)
        {
            await planner.WaitForRunAsync(id);
        }

        var runs = await new RunStore(server.Database).ListAsync(new() { Take = count });
        Assert.All(runs, run => Assert.Equal(RunStatus.Finished, run.Status));
        return runs;
    }
}
