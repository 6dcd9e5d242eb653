using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Witp.Web.Tests.Runs;

/// <summary>The solver processes that a server or worker has started, as its log names them.</summary>
internal static partial class SolverProcesses
{
    public static IEnumerable<(int Run, int Process)> StartedBy(WitpProcess parent) => Started().Matches(parent.Output)
        .Select(match => (int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture), int.Parse(match.Groups[2].Value, CultureInfo.InvariantCulture)));

    /// <summary>Null once it has ended, even if nothing has collected its exit code, or its id has gone to another process.</summary>
    public static Process? Find(int id)
    {
        try
        {
            return !OperatingSystem.IsLinux() || File.ReadAllText($"/proc/{id}/cmdline").Contains(AppContext.BaseDirectory, StringComparison.Ordinal) ? Process.GetProcessById(id) : null;
        }
        catch (Exception error) when (error is IOException or ArgumentException)
        {
            return null;
        }
    }

    public static Task AllEndedAsync(WitpProcess parent) => Eventually.TrueAsync(() => StartedBy(parent).All(solver => Find(solver.Process) is null));

    [GeneratedRegex(@"Run (\d+) started attempt \d+ in process (\d+)")]
    private static partial Regex Started();
}
