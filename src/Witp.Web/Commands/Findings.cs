using Witp.Solver;

namespace Witp.Web.Commands;

internal static class Findings
{
    public static void Warn(Scenario scenario)
    {
    }

    public static void Explain(SolveResult result) => Terminal.Message("No plan exists for this scenario.");
}
