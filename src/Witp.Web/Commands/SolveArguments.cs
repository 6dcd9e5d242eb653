using System.CommandLine;
using Witp.Data;
using Witp.Solver;

namespace Witp.Web.Commands;

/// <summary>The options of the search, which every command that solves takes.</summary>
internal sealed class SolveArguments(string timeLimitHelp)
{
    private const double LongestSeconds = 30 * 24 * 3600;

    private readonly Option<string?> method = Options.Text("--method", "heuristic|exact|paper", "The fast search, the mixed-integer program, or the paper's search. Default: heuristic.");
    private readonly Option<string?> formulation = Options.Text("--formulation", "strengthened|printed", "For --method exact: the fast model, or the one that the paper prints. Default: strengthened.");
    private readonly Option<string?> timeLimit = Options.Text("--time-limit", "SECONDS", $"{timeLimitHelp} Default: 30.");
    private readonly Option<string?> gap = Options.Text("--gap", "SHARE", "Stops once the plan is proven within this share of the best: 0.01 is 1%. Default: 0.");
    private readonly Option<string?> iterations = Options.Text("--iterations", "N", "Stops after this many rounds of search; the same seed then gives the same plan.");
    private readonly Option<string?> seed = Options.Text("--seed", "N", "The seed of the search. Default: 1.");
    private readonly Option<string?> threads = Options.Text("--threads", "N", "The threads to search on. Default: one for each core.");

    public void AddTo(Command command) => Array.ForEach([method, formulation, timeLimit, gap, iterations, seed, threads], command.Options.Add);

    public SolveOptions Read(ParseResult parsed)
    {
        var defaults = new SolveOptions();
        var chosen = (SolveMethod?)parsed.Choice(method) ?? defaults.Method;
        if (parsed.Choice(formulation) is not null && chosen != SolveMethod.Exact)
        {
            throw RefusalException.Invalid("--formulation needs --method exact.");
        }
        return new SolveOptions
        {
            Method = chosen,
            Formulation = (Formulation?)parsed.Choice(formulation) ?? defaults.Formulation,
            TimeLimit = TimeSpan.FromSeconds(parsed.Number(timeLimit, seconds => seconds is > 0 and <= LongestSeconds, "a number of seconds above 0, and at most 30 days") ?? defaults.TimeLimit.TotalSeconds),
            Gap = parsed.Number(gap, share => share is >= 0 and < 1, "a share from 0 to below 1, such as 0.01") ?? defaults.Gap,
            Iterations = parsed.Whole(iterations, 1),
            Seed = parsed.Whole(seed, 0) ?? defaults.Seed,
            Threads = parsed.Whole(threads, 1, 1024) ?? defaults.Threads,
        };
    }
}
