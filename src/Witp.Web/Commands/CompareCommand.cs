using System.CommandLine;
using Witp.Solver;
using Witp.Web.Hosting;
using Witp.Web.Shell;

namespace Witp.Web.Commands;

internal sealed class CompareCommand : ICommand
{
    public Command Create()
    {
        var session = new SolveSession();
        var command = session.CommandFor("compare", "Plans a scenario both ways, in half the time each, and writes DIR/witp and DIR/sequential.");
        command.SetAction(parsed => Compare(session, parsed));
        return command;
    }

    private static int Compare(SolveSession session, ParseResult parsed)
    {
        var comparison = session.Run(parsed, plans: 2, (options, progress, stop) => Planner.Compare(session.Scenario, options, progress, stop));
        var (sequential, witp) = comparison;
        if (witp.Best is null)
        {
            return session.ExplainNoPlan(witp);
        }
        session.Save(witp, Path.Combine(session.Folder, "witp"));
        if (sequential.Best is null)
        {
            PlanPrint.Results(witp);
            Terminal.Message("The WITP plan is written, but the sequential approach found none in its half of the time. Try a longer --time-limit.");
            return ExitCode.NoPlanFound;
        }
        session.Save(sequential, Path.Combine(session.Folder, "sequential"));
        PlanPrint.Results(sequential, witp);
        var saving = comparison.Saving!.Value;
        Terminal.Result($"\nWITP saves {PlanPrint.Amount(saving)}, or {Format.Percent(saving > 0 ? saving / sequential.Best.Cost : 0, 2)} of the ITP+WP cost.");
        session.TellWritten();
        return ExitCode.Done;
    }
}
