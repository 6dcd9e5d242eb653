using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Witp.Data.Accounts;
using Witp.Data.Storage;
using Witp.Data.Studies;
using Witp.Data.Tables;
using Witp.Solver;
using Witp.Solver.Analysis;
using Witp.Web.Studies;

namespace Witp.Testing;

/// <summary>Puts scenarios and runs into a test server's workspace.</summary>
public static class Arrange
{
    /// <summary>Two stores, one product and a peak at the end of the week.</summary>
    public static ScenarioData SmallScenario { get; } = new()
    {
        Settings = new() { Periods = 5, TruckCapacity = 10_000, PutawayRate = 100, PickRate = 50, PermanentWage = 20 },
        Vendors = [new("V1", 300)],
        Stores = [new("S1", 80), new("S2", 120)],
        Products = [new("P1", 0, 2, 0.01, 0.03)],
        Demand = FlowTable.From([new(0, 0, 1, 400), new(0, 0, 4, 900), new(1, 0, 4, 700)]),
    };

    /// <returns>The new scenario's id.</returns>
    public static async Task<int> AddScenarioAsync(this WitpServer server, string name, ScenarioData? data = null)
    {
        var store = new ScenarioStore(server.Database, new LoadCache(1 << 20));
        return (await store.CreateAsync(name, ScenarioTables.From(data ?? SmallScenario), Actor.System, "Arranged by a test")).Id;
    }

    /// <summary>Has "Planner A" run a quick comparison, and waits for it to finish.</summary>
    /// <returns>The run's id.</returns>
    public static async Task<int> FinishRunAsync(this WitpServer server, int scenarioId)
    {
        var planner = await server.MemberAsync(Role.Planner);
        var id = await planner.StartRunAsync(new { scenario_id = scenarioId, gap = 0.5, iterations = 2 });
        var run = await planner.WaitForRunAsync(id);
        return (string?)run["status"] == "finished" ? id : throw new InvalidOperationException($"The run did not finish: {run}");
    }

    /// <summary>Adds a study of two points, and waits for the run of the first.</summary>
    /// <returns>The study's id.</returns>
    public static async Task<int> AddStudyAsync(this WitpServer server, int scenarioId)
    {
        var design = StudyDesign.Grid([(Lever.Rates, [100, 200])]);
        var study = new StudyRecord { ScenarioId = scenarioId, Revision = 1, Name = "Rates", Points = design.PointsAsJson(), TimeLimitSeconds = 1, CreatedBy = "Planner A" };
        await server.Database.WriteAsync(db => db.AddRangeAsync(study));

        var request = new RunRequest { ScenarioId = scenarioId, Kind = RunKind.Witp, StudyId = study.Id, Variation = design.Points[0].Variation.ToJson(), Gap = 0.5, Iterations = 2 };
        var point = await new RunStore(server.Database).EnqueueAsync(Actor.System, request);
        await (await server.MemberAsync(Role.Planner)).WaitForRunAsync(point.Id);
        return study.Id;
    }

    /// <returns>The run's id.</returns>
    public static async Task<int> StartRunAsync(this Member member, object request)
    {
        using var answer = await member.Api.PostAsJsonAsync("runs", request);
        var body = await answer.Content.ReadFromJsonAsync<JsonNode>();
        return answer.IsSuccessStatusCode ? (int)body!["id"]! : throw new InvalidOperationException($"The run was refused: {body}");
    }

    /// <returns>The ended run, as the API describes it.</returns>
    public static async Task<JsonNode> WaitForRunAsync(this Member member, int id)
    {
        JsonNode? run = null;
        await Eventually.TrueAsync(async () => (bool)(run = await member.Api.GetFromJsonAsync<JsonNode>($"runs/{id}?wait=20"))!["ended"]!);
        return run!;
    }
}
