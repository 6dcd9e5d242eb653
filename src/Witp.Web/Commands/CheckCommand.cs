using System.CommandLine;
using Witp.Data.Import;
using Witp.Data.Tables;
using Witp.Solver;
using Witp.Web.Hosting;
using Witp.Web.Shell;

namespace Witp.Web.Commands;

internal sealed class CheckCommand : ICommand
{
    public Command Create()
    {
        var scenario = new ScenarioArgument();
        var plan = new Argument<string>("PLAN") { Description = "A folder, zip or workbook with the inbound and outbound tables. Without a workforce table, the cheapest crew is assumed." };
        var command = new Command("check", "Costs any plan and lists the rules that it breaks.") { plan };
        scenario.AddTo(command);
        command.SetAction(parsed =>
        {
            var mapping = scenario.Mapping(parsed);
            return Check(scenario.Read(parsed, Without(mapping, PlanSchema.All)), parsed.GetValue(plan)!, Without(mapping, Schema.All));
        });
        return command;
    }

    // One mapping serves the scenario and the plan, and deliveries often have the same headings as demand.
    private static ImportMapping Without(ImportMapping mapping, IReadOnlyList<TableSchema> tables) =>
        mapping with { Sheets = mapping.Sheets.RemoveAll(sheet => tables.Any(table => table.Name == sheet.Table)) };

    private static int Check(Scenario scenario, string path, ImportMapping mapping)
    {
        var plan = ScenarioArgument.Run(path, mapping, (sheets, progress) => new PlanImport(sheets, mapping, scenario) { Progress = progress }.Run()).RequirePlan();
        var evaluation = plan.Evaluation;
        Terminal.Table(PlanPrint.Rows(plan));
        Terminal.Result(evaluation.IsFeasible ? "\nThe plan keeps every rule." : $"\nThe plan breaks rules in {Format.Count(evaluation.ViolationCount, "place")}:");
        foreach (var violation in evaluation.Violations)
        {
            Terminal.Result($"  {violation.Message}");
        }
        if (evaluation.ViolationCount > evaluation.Violations.Length)
        {
            Terminal.Result($"  and {Format.Number(evaluation.ViolationCount - evaluation.Violations.Length)} more.");
        }
        return evaluation.IsFeasible ? ExitCode.Done : ExitCode.BrokenRule;
    }
}
