using System.CommandLine;
using Witp.Solver;
using Witp.Web.Hosting;

namespace Witp.Web.Commands;

internal sealed class SolveCommand : ICommand
{
    public Command Create()
    {
        var session = new SolveSession();
        var approach = Options.Text("--approach", "witp|sequential", "Plans shipments and labor together, or one after the other. Default: witp.");
        var command = session.CommandFor("solve", "Plans a scenario and writes the plan.", approach);
        command.SetAction(parsed => Solve(session, parsed, (Approach?)parsed.Choice(approach) ?? Approach.Witp));
        return command;
    }

    private static int Solve(SolveSession session, ParseResult parsed, Approach approach)
    {
        var result = session.Run(parsed, plans: 1, (options, progress, stop) => Planner.Solve(session.Scenario, options with { Approach = approach }, progress, stop));
        if (result.Best is null)
        {
            return session.ExplainNoPlan(result);
        }
        session.Save(result with { Elapsed = session.Elapsed }, session.Folder);
        PlanPrint.Results(result);
        session.TellWritten();
        return ExitCode.Done;
    }
}
