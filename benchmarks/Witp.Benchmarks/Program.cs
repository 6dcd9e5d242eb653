using System.CommandLine;
using System.Diagnostics;
using Witp.Benchmarks;

Dictionary<string, Func<Bench, IEnumerable<Section>>> parts = new()
{
    ["methods"] = MethodComparison.Run,
    ["large"] = LargeRace.Run,
    ["scaling"] = ScalingTrials.Run,
    ["small-tables"] = SmallTables.Run,
    ["large-table"] = LargeTable.Run,
};

var chosen = new Argument<string[]>("parts") { Description = "The parts to run; all if none is named.", DefaultValueFactory = _ => [.. parts.Keys] };
chosen.AcceptOnlyFromAmong([.. parts.Keys]);
var timeFactor = new Option<double>("--time-factor") { Description = "Multiplies every time limit.", DefaultValueFactory = _ => 1 };
var seeds = new Option<int>("--seeds") { Description = "The seeds of each comparison.", DefaultValueFactory = _ => 3 };
var threads = new Option<int>("--threads") { Description = "The threads of each method that can use several.", DefaultValueFactory = _ => 2 };
var page = new Option<FileInfo>("--page") { Description = "The page whose figures to rewrite.", DefaultValueFactory = _ => new("docs/benchmarks.md"), Recursive = true };

var micro = new Command("micro", "Times the hot loops with BenchmarkDotNet.");
micro.SetAction(parsed => Publish(parsed.GetValue(page)!, [("micro", () => [MicroRun.Run()])], "micro"));

var request = new Argument<string>("request");
var probe = new Command(Probe.CommandName) { request };
probe.Hidden = true;
probe.SetAction(parsed => Console.WriteLine(Probe.Answer(parsed.GetRequiredValue(request))));

var root = new RootCommand("Compares the solving methods, and rewrites the figures in docs/benchmarks.md.") { chosen, timeFactor, seeds, threads, page, micro, probe };
root.SetAction(parsed =>
{
    var bench = new Bench(parsed.GetValue(timeFactor), parsed.GetValue(seeds), parsed.GetValue(threads));
    if (bench is not { TimeFactor: > 0 and <= 10_000, SeedCount: >= 1, Threads: >= 1 })
    {
        Console.Error.WriteLine("--time-factor must be above 0 and at most 10,000; --seeds and --threads must be at least 1.");
        return 1;
    }
    return Publish(
        parsed.GetValue(page)!,
        parsed.GetRequiredValue(chosen).Select(name => (name, (Func<IEnumerable<Section>>)(() => parts[name](bench)))),
        $"--time-factor {bench.TimeFactor} --seeds {bench.SeedCount} --threads {bench.Threads}");
});
return root.Parse(args).Invoke();

// Each section is written as soon as it is measured, so a run that is cut short keeps what it has.
static int Publish(FileInfo page, IEnumerable<(string Name, Func<IEnumerable<Section>> Measure)> parts, string arguments)
{
    if (!page.Exists)
    {
        Console.Error.WriteLine($"{page.FullName} does not exist. Run this from the repository's root, or name the page with --page.");
        return 1;
    }
    foreach (var (name, measure) in parts)
    {
        var clock = Stopwatch.StartNew();
        foreach (var section in measure())
        {
            Console.WriteLine($"\n{section.Markdown}\n");
            section.WriteTo(page, $"Measured with `{arguments}` on {Machine.Description}.");
        }
        Console.Error.WriteLine($"== {name} took {clock.Elapsed.TotalSeconds:F0} s");
    }
    return 0;
}
