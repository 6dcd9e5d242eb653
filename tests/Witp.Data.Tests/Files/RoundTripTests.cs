using System.IO.Compression;
using Witp.Data.Export;
using Witp.Data.Files;
using Witp.Data.Tables;
using Witp.Solver;
using static Witp.Data.Tests.Files.Imports;

namespace Witp.Data.Tests.Files;

/// <summary>Whatever is exported imports again as the same thing.</summary>
public sealed class RoundTripTests : IDisposable
{
    private const int Seeds = 60;

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("witp-files-");

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    public void Dispose() => folder.Delete(recursive: true);

    [Theory]
    [InlineData("folder", CsvForm.Clean)]
    [InlineData("scenario.zip", CsvForm.Clean)]
    [InlineData("scenario.zip", CsvForm.Spreadsheet)]
    [InlineData("scenario.xlsx", CsvForm.Clean)]
    public async Task AScenarioComesBackTheSame(string name, CsvForm form)
    {
        // Each is written over the one before, whose optional tables must not linger.
        var path = Path.Combine(folder.FullName, name);
        for (var seed = 0; seed < Seeds; seed++)
        {
            var scenario = new AwkwardScenarios(seed).NextScenario();
            await ScenarioExport.SaveAsync(ScenarioTables.From(scenario), path, form, Cancel);

            var result = Preview(InputFile.At(path));

            Assert.Equal(Cells(scenario), Cells(result.RequireScenario()));
            Assert.Empty(result.Notes);
        }
    }

    [Fact]
    public void ASingleTableComesBackTheSame()
    {
        for (var seed = 0; seed < Seeds / 6; seed++)
        {
            var scenario = new AwkwardScenarios(seed).NextScenario();
            var tables = ScenarioTables.From(scenario);
            foreach (var table in tables.All)
            {
                var file = Written($"{table.Schema}.csv", stream => ScenarioExport.WriteTable(table, stream, CsvForm.Spreadsheet, Cancel));
                Assert.Equal(Cells(scenario), Cells(Preview([file], into: tables.With(Table.Of(table.Schema))).RequireScenario()));
            }
        }
    }

    [Theory]
    [InlineData("plan files")]
    [InlineData("workbook")]
    [InlineData("schedules")]
    public async Task APlanComesBackTheSame(string format)
    {
        for (var seed = 0; seed < Seeds; seed++)
        {
            var source = new AwkwardScenarios(seed);
            var scenario = source.NextScenario();
            var plan = source.NextPlan(scenario);
            var export = ExportOf(scenario, plan);
            var file = format switch
            {
                "plan files" => Written("plan.zip", export.WriteZip),
                "workbook" => await WrittenAsync("plan.xlsx", stream => export.WriteWorkbookAsync(stream, Cancel)),
                _ => Written("plan.zip", stream => export.WriteSchedules(stream, Cancel)),
            };

            var result = PreviewPlan(scenario, file);

            AssertSamePlan(plan, result.RequirePlan().Plan);
            Assert.Empty(result.Notes);
        }
    }

    [Fact]
    public async Task APlansFolderWithItsWorkbookCountsOnce()
    {
        var source = new AwkwardScenarios(1);
        var scenario = source.NextScenario();
        var plan = source.NextPlan(scenario);
        ExportOf(scenario, plan).SaveFolder(folder.FullName);
        await ExportOf(scenario, plan).SaveWorkbookAsync(Path.Combine(folder.FullName, "plan.xlsx"), Cancel);

        AssertSamePlan(plan, PreviewPlan(scenario, InputFile.At(folder.FullName)).RequirePlan().Plan);
    }

    [Fact]
    public async Task ATableLongerThanASheetIsSplitAndJoinedAgain()
    {
        var scenario = Testing.StoredSamples.SampleTables(stores: 5).ToScenario();
        var file = await WrittenAsync("long.xlsx", stream => WorkbookOutput.WriteAsync(stream, ScenarioExport.OutputOf(ScenarioTables.From(scenario)), Cancel, rowsInSheet: 16));

        var result = Preview([file]);

        Assert.Equal(["demand", "demand part 2", "demand part 3"], result.Layouts.Where(layout => layout.Table == Schema.Demand).Select(layout => layout.Sheet.Name));
        Assert.Equal(Cells(scenario), Cells(result.RequireScenario()));
    }

    [Fact]
    public async Task TextThatLooksLikeAFormulaStaysText()
    {
        var stores = Table.Of(Schema.Stores, ["=1+1", 5], ["+1", 5], ["-1", 5], ["@A1", 5]);
        using var csv = new StreamReader(Written("stores.csv", stream => ScenarioExport.WriteTable(stores, stream, CsvForm.Spreadsheet, Cancel)).Open());
        using var workbook = new ZipArchive((await WrittenAsync("stores.xlsx", stream => WorkbookOutput.WriteAsync(stream, [ScenarioExport.OutputOf(stores, allColumns: false)], Cancel))).Open());
        using var sheet = new StreamReader(workbook.GetEntry("xl/worksheets/sheet1.xml")!.Open());

        Assert.Equal("store,truck_cost\n'=1+1,5\n'+1,5\n'-1,5\n'@A1,5\n", await csv.ReadToEndAsync(Cancel));
        var xml = await sheet.ReadToEndAsync(Cancel);
        Assert.Contains("<t>=1+1</t>", xml, StringComparison.Ordinal);
        Assert.DoesNotContain("<f>", xml, StringComparison.Ordinal);
    }

    [Fact]
    public async Task TheTemplateIsAScenarioAsItStands()
    {
        var result = Preview([await WrittenAsync("template.xlsx", stream => Template.WriteAsync(stream, Cancel))]);

        Assert.Equal(6200, result.RequireScenario().Demand.TotalQuantity);
        Assert.Equal(Schema.All, result.Layouts.Select(layout => layout.Table).OfType<TableSchema>());
        Assert.Empty(result.Notes);
    }

    internal static PlanExport ExportOf(Scenario scenario, Plan plan) =>
        new(scenario, new SolveResult(Approach.Witp, SolveStatus.Feasible, new EvaluatedPlan(plan, Evaluator.Evaluate(scenario, plan)), LowerBound: 1, TimeSpan.Zero));
}
