using Witp.Solver;
using Witp.Web.Scenarios;
using Witp.Web.Shell;

namespace Witp.Web.Commands;

/// <summary>Prints what the checks find, each with its remedy and its cell.</summary>
internal static class Findings
{
    private const int MostWarnings = 5;

    public static void Warn(Scenario scenario)
    {
        var warnings = ScenarioChecks.Warnings(scenario);

        // One of each kind comes first, so that many unused products do not hide a wrong weight.
        var inTurn = warnings.GroupBy(warning => warning.Kind).SelectMany(kind => kind.Index()).OrderBy(entry => entry.Index).Select(entry => entry.Item);
        foreach (var warning in warnings.Count == 0 ? warnings : inTurn.Take(MostWarnings))
        {
            Terminal.Message($"Warning: {warning.Message} {warning.Remedy} ({CheckItem.Of(warning, scenario.Data).Place})");
        }
        if (warnings.Count > MostWarnings)
        {
            Terminal.Message($"The editor lists {Format.Count(warnings.Count - MostWarnings, "more warning")}.");
        }
    }

    public static void Explain(Scenario scenario, SolveResult result)
    {
        Terminal.Message("No plan exists for this scenario.");
        foreach (var finding in result.Findings)
        {
            Terminal.Message($"\n  {finding.Message}\n  {finding.Remedy}\n  See {CheckItem.Of(finding, scenario.Data).Place}.");
        }
    }
}
