namespace Witp.Solver;

/// <summary>The outline of a plan: the trucks of every lane (by site × periods + period), and the permanent crews.</summary>
internal sealed record Schedule(int[] StoreTrucks, int[] VendorTrucks, int PutawayCrew, int PickingCrew)
{
    public static Schedule Of(EvaluatedPlan plan) => new(
        [.. plan.Evaluation.Outbound.SelectMany(lane => lane.Select(load => load.Trucks))],
        [.. plan.Evaluation.Inbound.SelectMany(lane => lane.Select(load => load.Trucks))],
        plan.Plan.Putaway.Permanent,
        plan.Plan.Picking.Permanent);
}
