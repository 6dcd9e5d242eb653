namespace Witp.Web.Commands;

internal static class ExitCode
{
    public const int Done = 0;
    public const int BrokenRule = 1;
    public const int BadInput = 2;
    public const int Infeasible = 3;
    public const int NoPlanFound = 4;
}
