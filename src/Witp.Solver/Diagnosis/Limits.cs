namespace Witp.Solver;

/// <summary>The limits that can rule out a plan. Trucks and wide aisles never do: more can always be hired.</summary>
internal static class Limits
{
    public static CellReference AisleCell => new("settings", null, "pick_rate");

    public static CellReference WorkloadCell => new("settings", null, "max_workload");

    public static CellReference SpaceCell(int site) => site == Flow.Warehouse ? new("settings", null, "warehouse_space") : new("stores", site, "space");

    /// <summary>Whole units in a period; infinite in wide aisles.</summary>
    public static double MostPicks(Scenario scenario) => Math.Floor(scenario.Picking.MostCapacity + Evaluator.Tolerance);

    /// <summary>The most that might still pass the evaluator, where sums of about this size may have been rounded differently.</summary>
    public static double Padded(double limit, double size) => limit + Evaluator.Tolerance + 1e-11 * size;
}
