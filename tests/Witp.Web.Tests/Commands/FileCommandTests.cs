using System.Text.Json.Nodes;
using Witp.Data.Export;
using Witp.Data.Files;
using Witp.Data.Import;
using Witp.Data.Tables;
using Witp.Solver;
using Witp.Web.Commands;

namespace Witp.Web.Tests.Commands;

/// <summary>The program itself, run on files.</summary>
public sealed class FileCommandTests : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("witp-commands-");

    public void Dispose() => folder.Delete(recursive: true);

    [Fact]
    public async Task SolveWritesAPlanThatCheckCostsTheSame()
    {
        var scenario = await SaveAsync(PeakWeek.Data, "scenario.xlsx");

        var solve = await RunAsync(ExitCode.Done, "solve", scenario, "--out", At("plan"), "--iterations", "2", "--threads", "1", "--workbook");
        var check = await RunAsync(ExitCode.Done, "check", scenario, At("plan"));

        var summary = Summary("plan");
        var (cost, bound) = ((double)summary["total_cost"]!, (double)summary["lower_bound"]!);
        Assert.Equal(["inbound.csv", "outbound.csv", "plan.xlsx", "summary.json", "workforce.csv"], Directory.GetFiles(At("plan")).Select(Path.GetFileName).Order());
        Assert.Equal(8, summary["costs"]!.AsObject().Count);
        Assert.Equal(cost, summary["costs"]!.AsObject().Sum(part => (double)part.Value!), 6);
        Assert.Equal((cost - bound) / cost, (double)summary["gap"]!, 9);
        Assert.All([solve.Results, check.Results], printed => Assert.Matches($"Total cost +{PlanPrint.Amount(cost)}\n", printed));
        Assert.Contains("Written to", solve.Output, StringComparison.Ordinal);
        Assert.DoesNotContain("Written to", solve.Results, StringComparison.Ordinal);
    }

    [Fact]
    public async Task CompareWritesBothPlansAndPrintsTheSaving()
    {
        var (printed, _) = await RunAsync(ExitCode.Done, "compare", await SaveAsync(PeakWeek.Data), "--out", At("both"), "--method", "exact", "--gap", "0.01", "--threads", "1");

        var saving = (double)Summary("both/sequential")["total_cost"]! - (double)Summary("both/witp")["total_cost"]!;
        Assert.True(saving > 0, "Shipping ahead of the Friday saves workers.");
        Assert.Contains($"WITP saves {PlanPrint.Amount(saving)}", printed, StringComparison.Ordinal);
    }

    [Fact]
    public async Task CheckReadsACompanysPlanByAMappingAndListsTheRulesThatItBreaks()
    {
        Write("own/Einkauf.csv", "Vendor;Product;Period;Menge\nMill;Flour;1;8.000,0");
        Write("own/Touren.csv", "Store;Product;Period;Menge\nNorth;Flour;1;4000\nSouth;Flour;1;3900");
        var mapping = Write("mapping.json", """
            { "sheets": [
              { "sheet": "Einkauf", "table": "inbound", "columns": { "quantity": "Menge" } },
              { "sheet": "Touren", "table": "outbound", "columns": { "store": "Store", "quantity": "Menge" } },
              { "table": "demand", "columns": { "store": "Store" } } ] }
            """);

        var (printed, _) = await RunAsync(ExitCode.BrokenRule, "check", await SaveAsync(PeakWeek.Data), At("own"), "--mapping", mapping);

        Assert.Matches("The plan breaks rules in .*:\n(.*\n)*.*South", printed);
    }

    [Fact]
    public async Task ConvertNamesTheOptionThatSettlesAQuestion()
    {
        var orders = Write("orders.csv", "Region,SKU,Date,Qty\n00123,Tea,03/04/2026,5\n00123,Tea,04/04/2026,7");
        string[] arguments = ["convert", orders, At("clean"), "--column", "store=Region", "--default", "stores.truck_cost=75"];

        var (printed, messages) = await RunAsync(ExitCode.BadInput, arguments);
        Assert.Contains("orders.csv, row 2, column Date, \"03/04/2026\": could be 3 April 2026 or 4 March 2026.\n1 problem in the input.\nSay which with --dates", messages, StringComparison.Ordinal);
        Assert.Equal(("", false), (printed, Directory.Exists(At("clean"))));

        await RunAsync(ExitCode.Done, [.. arguments, "--dates", "day-first"]);
        Assert.Equal("store,product,period,quantity\n00123,Tea,1,5\n00123,Tea,2,7\n", Read("clean/demand.csv"));
        Assert.Equal("store,truck_cost\n00123,75\n", Read("clean/stores.csv"));
    }

    [Fact]
    public async Task ConvertMergesATableAndShowsWhatChanged()
    {
        var update = Write("demand.csv", "store,product,period,quantity\nNorth,Flour,1,500");

        var (printed, _) = await RunAsync(ExitCode.Done, "convert", update, At("merged.zip"), "--into", await SaveAsync(PeakWeek.Data), "--merge");

        Assert.Matches("Added +Changed +Removed\ndemand +0 +1 +0\n", printed);
        Assert.Equal(8100, ScenarioImport.Read(InputFile.At(At("merged.zip")), cancel: TestContext.Current.CancellationToken).RequireScenario().Demand.TotalQuantity);
    }

    [Fact]
    public async Task AnImpossibleScenarioAndTooLittleTimeHaveTheirOwnExitCodes()
    {
        var alwaysClosed = PeakWeek.Data with { Closed = [.. Enumerable.Range(0, 5).Select(period => new Closure(SiteType.Warehouse, 0, period))] };

        await RunAsync(ExitCode.Infeasible, "solve", await SaveAsync(alwaysClosed, "closed"), "--out", At("plan"));

        // Starting and reading alone take longer than this.
        await RunAsync(ExitCode.NoPlanFound, "solve", await SaveAsync(PeakWeek.Data), "--out", At("plan"), "--time-limit", "0.001");
        Assert.Empty(Directory.GetFiles(At("plan")));
    }

    [Theory]
    [InlineData("nowhere: there is no such file or folder.", "--seed", "1")]
    [InlineData("--time-limit must be a number of seconds", "--time-limit", "2,5")]
    [InlineData("--formulation needs --method exact.", "--formulation", "printed")]
    [InlineData("See: witp solve --help", "--fast")]
    public async Task BadUsageSaysWhy(string words, params string[] options) =>
        Assert.Contains(words, (await RunAsync(ExitCode.BadInput, ["solve", "nowhere", "--out", At("plan"), .. options])).Output, StringComparison.Ordinal);

    [Fact]
    public void TheSearchOptionsReachTheSolver()
    {
        var (arguments, command) = (new SolveArguments(""), new System.CommandLine.Command("solve"));
        arguments.AddTo(command);

        Assert.Equal(
            new SolveOptions { Method = SolveMethod.Exact, Formulation = Formulation.Printed, TimeLimit = TimeSpan.FromSeconds(2.5), Gap = 0.01, Iterations = 7, Seed = 3, Threads = 5 },
            arguments.Read(command.Parse("--method exact --formulation printed --time-limit 2.5 --gap 0.01 --iterations 7 --seed 3 --threads 5")));
    }

    private static async Task<(string Results, string Output)> RunAsync(int expectedCode, params string[] arguments)
    {
        await using var witp = new WitpProcess(arguments);
        var code = await witp.ExitCodeAsync();
        Assert.True(code == expectedCode, $"Exit code {code} instead of {expectedCode}: {witp.Output}");
        return (witp.Results, witp.Output);
    }

    private string At(string name) => Path.Combine(folder.FullName, name);

    private string Read(string name) => File.ReadAllText(At(name));

    private JsonNode Summary(string plan) => JsonNode.Parse(Read($"{plan}/summary.json"))!;

    private string Write(string name, string content)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(At(name))!);
        File.WriteAllText(At(name), content);
        return At(name);
    }

    private async Task<string> SaveAsync(ScenarioData data, string name = "scenario")
    {
        await ScenarioExport.SaveAsync(ScenarioTables.From(data), At(name));
        return At(name);
    }
}
