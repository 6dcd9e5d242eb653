using System.CommandLine;
using System.Globalization;
using Witp.Load;
using Witp.Load.Live;
using Witp.Web.Tests.Runs;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
PostgresCluster.Durable = true;

var scenario = new Option<string?>("--scenario") { Description = "A scenario's folder or file. Default: a generated one of 500 stores and 1,000 products." };
var viewers = Number("--viewers", 50, "People who follow the run.");
var pages = Number("--pages", 50, "The most viewers in Chromium; the rest follow the hub.");
var editors = Number("--editors", 10, "Planners who edit its scenario meanwhile.");
var seconds = Number("--seconds", 40, "The run's time limit.");
var live = new Command("live", "Times updates to viewers and editors in Chromium during a big run.") { scenario, viewers, pages, editors, seconds };
live.SetAction((parsed, _) => LiveLoad.RunAsync(
    parsed.GetValue(scenario), parsed.GetValue(viewers), Math.Max(0, parsed.GetValue(viewers) - parsed.GetValue(pages)), parsed.GetValue(editors), parsed.GetValue(seconds)));

var killCount = Number("--kills", 50, "How many.");
var seed = Number("--seed", 1, "Chooses the moments.");
var kills = new Command("kills", "Kills the server and its solvers during saves, imports and runs, and checks that nothing is lost.") { killCount, seed };
kills.SetAction(async (parsed, _) => Console.WriteLine(await KillTrial.RunAsync(parsed.GetValue(killCount), parsed.GetValue(seed))));

var runCount = Number("--runs", 200, "How many.");
var manyRuns = new Command("many-runs", "Follows the server's memory through small runs in a row.") { runCount };
manyRuns.SetAction((parsed, _) => ServerMemory.ThroughManyRunsAsync(parsed.GetValue(runCount)));

var exactRuns = new Command("exact-runs", "Follows the server's memory through two exact runs at once.");
exactRuns.SetAction((_, _) => ServerMemory.ThroughTwoExactRunsAsync());

var overhead = new Command("overhead", "Measures what a run costs beyond solving, and how many runs PostgreSQL can record.");
overhead.SetAction((_, _) => RunOverhead.MeasureAsync());

var revisions = new Command("revisions", "Times saving, editing, copying and loading a scenario of 4.9 million demand rows.");
revisions.SetAction((_, _) => BigRevisions.MeasureAsync());

var bigResult = new Command("big-result", "Times pages during and after a comparison of 4.9 million demand rows.");
bigResult.SetAction((_, _) => BigResult.MeasureAsync(seconds: 60));

var root = new RootCommand("Measures servers of its own, on loopback.") { live, kills, manyRuns, exactRuns, overhead, revisions, bigResult };
return await root.Parse(args).InvokeAsync();

static Option<int> Number(string name, int usual, string description)
{
    var option = new Option<int>(name) { Description = description, DefaultValueFactory = _ => usual };
    option.Validators.Add(result =>
    {
        if (result.Tokens is [var token] && int.TryParse(token.Value, CultureInfo.InvariantCulture, out var number) && number < 1)
        {
            result.AddError($"{name} must be at least 1.");
        }
    });
    return option;
}
