using static Witp.Solver.Wording;

namespace Witp.Solver;

/// <summary>Puts the relaxation's answer in words: a finding for each limit that has to give.</summary>
internal static class ConflictFindings
{
    /// <param name="changes">The least that limits must be raised by; null if that is not known.</param>
    /// <param name="conflict">The limits and periods that the proof rests on; null if they are not known.</param>
    /// <param name="isDueToCases">Whether there would be a plan if cases and units could be split.</param>
    public static IReadOnlyList<Finding> Of(Scenario scenario, IReadOnlyList<Strain>? changes, IReadOnlyList<Strain>? conflict, bool isDueToCases)
    {
        var (words, findings) = (new Wording(scenario), new FindingList());
        var raised = changes?.Where(strain => strain.Needed is not null).OrderByDescending(strain => strain.Needed / Math.Max(strain.Limit.Value, 1)).ToArray() ?? [];
        var involved = (conflict ?? []).Where(strain => strain.Periods.Count > 0).ToDictionary(strain => strain.Limit, strain => strain.Periods);
        string When(ScenarioLimit limit, string preposition) =>
            involved.TryGetValue(limit, out var periods) && periods.Count < scenario.Periods ? $" {preposition} {words.Periods(periods)}" : "";
        foreach (var (limit, needed, _) in raised)
        {
            var (statement, cell, change) = Describe(words, limit, needed!.Value);
            var when = When(limit, "for");
            var others = Names(words, [.. involved.Keys.Where(other => other != limit)], other => When(other, words.Noun == "day" ? "on" : "in"));
            var why = isDueToCases ? $" when goods move in whole {(scenario.Products.Any(product => product.CasePack > 1) ? "cases" : "units")}"
                : others.Count > 0 ? $", given {string.Join(", and ", others)}"
                : ", given when goods can be shipped";
            var finding = Finding.Of(FindingKind.Conflict, $"{Capitalized(statement)}, which is not enough{when}{why}.", cell, words, change);
            findings.Add(raised.Length == 1 ? finding : finding with { Remedy = $"{finding.Remedy} This is one of {Number(raised.Length)} changes that are needed together." });
        }
        return raised.Length > 0 ? findings.ToList() : [Unexplained(scenario)];
    }

    /// <summary>For a proof that came without the time to find the smallest change.</summary>
    public static Finding Unexplained(Scenario scenario)
    {
        var words = new Wording(scenario);
        ScenarioLimit[] limits =
        [
            new(FindingKind.Workload, scenario.Settings.MaxWorkload ?? double.PositiveInfinity),
            new(FindingKind.Aisles, Limits.MostPicks(scenario)),
            new(FindingKind.WarehouseSpace, scenario.Space(Flow.Warehouse)),
            .. scenario.Stores.Select((_, store) => new ScenarioLimit(FindingKind.StoreSpace, scenario.Space(store), store)),
        ];
        limits = [.. limits.Where(limit => double.IsFinite(limit.Value))];
        return new Finding(FindingKind.Conflict, $"No plan can meet the demand within {(limits.Length > 0 ? List(Names(words, limits, _ => "")) : "the rules")}.",
            "Loosen a limit, or run again with more time to learn the smallest change that helps.", limits.Length > 0 ? Describe(words, limits[0], 1).Cell : new CellReference("settings"));
    }

    private static (string Statement, CellReference Cell, Change Change) Describe(Wording words, ScenarioLimit limit, double needed) => limit.Kind switch
    {
        FindingKind.Aisles => (words.AisleLimit, Limits.AisleCell, RaisePickRate.For(words.Scenario, needed)),
        FindingKind.Workload => (words.WorkloadLimit, Limits.WorkloadCell, new RaiseWorkloadCap(needed)),
        _ => (words.SpaceLimit(limit.Site), Limits.SpaceCell(limit.Site), new RaiseSpace(limit.Site, needed)),
    };

    private static List<string> Names(Wording words, ScenarioLimit[] limits, Func<ScenarioLimit, string> when)
    {
        string[] places = [.. limits.Where(limit => limit.Kind is FindingKind.StoreSpace or FindingKind.WarehouseSpace).Select(limit => words.Place(limit.Site))];
        return
        [
            .. limits.Where(limit => limit.Kind == FindingKind.Aisles).Select(limit => $"the most that the aisles allow{when(limit)}"),
            .. limits.Where(limit => limit.Kind == FindingKind.Workload).Select(limit => $"the cap on workload{when(limit)}"),
            .. places.Take(1).Select(_ => $"the space of {List(places)}"),
        ];
    }
}
