using System.Text.Json;
using Witp.Solver;

namespace Witp.Web.Plans;

/// <summary>The digests that are stored with a plan, so that its pages never wait for millions of rows.</summary>
internal static class PlanViews
{
    public const string Summary = "summary";
    public const string Lanes = "lanes";

    public static IReadOnlyDictionary<string, byte[]> Build(Scenario scenario, Evaluation evaluation) => new Dictionary<string, byte[]>
    {
        [Summary] = JsonSerializer.SerializeToUtf8Bytes(PlanSummary.Of(scenario, evaluation)),
        [Lanes] = JsonSerializer.SerializeToUtf8Bytes(PlanLanes.Of(scenario, evaluation)),
    };

    public static T Read<T>(byte[] view) => JsonSerializer.Deserialize<T>(view) ?? throw new JsonException("A plan's view is empty.");
}
