namespace Witp.Solver;

/// <summary>Checks that take one pass over the data, quick enough to run after every edit.</summary>
public static class ScenarioChecks
{
    /// <summary>Reasons why no plan exists. Each is a proof, but a scenario without any may still have no plan.</summary>
    public static IReadOnlyList<Finding> Problems(Scenario scenario)
    {
        var findings = new FindingList();
        var needs = new DockNeeds(scenario);
        var warehouse = new WarehouseSpaceCheck(scenario);
        for (var store = 0; store < scenario.Stores.Length; store++)
        {
            var minimum = new StoreMinimum(scenario, store, needs.Add);
            DeliveryCheck.Run(scenario, minimum, findings);
            StoreSpaceCheck.Run(scenario, minimum, findings);
            warehouse.AddOutlet(minimum);
        }
        var purchases = SupplyCheck.Run(scenario, needs, findings);
        warehouse.Run(findings);
        LaborCheck.Run(scenario, needs.ByPeriod, purchases, findings);
        return findings.ToList();
    }

    /// <summary>Data that is allowed, but is probably a mistake.</summary>
    public static IReadOnlyList<Finding> Warnings(Scenario scenario) => LikelyMistakes.In(scenario);
}
