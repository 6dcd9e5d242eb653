using Witp.Solver;

namespace Witp.Data.Storage;

/// <summary>
/// A plan as it is stored. The solver's process packs it, so the server passes it on without unpacking millions of rows.
/// </summary>
public sealed record PackedPlan(PlanRecord Headline, IReadOnlyDictionary<string, byte[]> Parts)
{
    internal const string ShipmentsPart = "plan";

    /// <param name="approach">The approach that it is stored under.</param>
    /// <param name="plan">The plan, which has passed the evaluator.</param>
    /// <param name="views">What pages show of it, by name, so that they need not load it.</param>
    public static PackedPlan Of(Approach approach, EvaluatedPlan plan, IReadOnlyDictionary<string, byte[]> views)
    {
        var parts = views.ToDictionary(view => ViewPart(view.Key), view => Compression.Pack(view.Value));
        parts.Add(ShipmentsPart, PlanCodec.Pack(plan.Plan));
        return new(new PlanRecord { Approach = approach, TotalCost = plan.Cost, ViolationCount = plan.Evaluation.ViolationCount }, parts);
    }

    internal static string ViewPart(string name) => "view/" + name;

    internal void AddTo(WitpDbContext db, int runId)
    {
        db.Add(Headline with { RunId = runId });
        db.AddRange(Parts.Select(part => new PlanPart(runId, Headline.Approach, part.Key, part.Value)));
    }
}
