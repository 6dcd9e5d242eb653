using Witp.Data.Export;
using Witp.Data.Files;
using Witp.Solver;
using Witp.Testing;
using static Witp.Data.Tests.Files.Imports;

namespace Witp.Data.Tests.Files;

/// <summary>Files as released versions wrote them, in a folder for each, which every later version must still open whole.</summary>
public class RecordedFileTests
{
    private static readonly string Folder = Repository.PathOf("tests/Witp.Data.Tests/Files/Recorded");

    private static readonly Plan Plan = new(
        FlowTable.From([new(0, 0, 1, 2500), new(1, 1, 1, 30)]),
        FlowTable.From([new(0, 0, 1, 1200), new(1, 0, 1, 2300), new(1, 1, 0, 5)]),
        new Crew(1, [0, 0, 0]),
        new Crew(2, [0, 1, 0]));

    [Fact]
    public async Task EveryVersionsScenariosAndPlansOpenWhole()
    {
        var scenario = Bakery.Tables.ToScenario();
        var current = Path.Combine(Folder, typeof(Sheet).Assembly.GetName().Version!.ToString(3));
        if (Environment.GetEnvironmentVariable("WITP_RECORD_FILES") == "1")
        {
            await RecordAsync(current, RoundTripTests.ExportOf(scenario, Plan));
        }
        Assert.True(Directory.Exists(current), "Record this version's files: WITP_RECORD_FILES=1 node test.mjs --filter RecordedFile");

        foreach (var version in Directory.GetDirectories(Folder))
        {
            IReadOnlyList<InputFile> Recorded(string name) => InputFile.At(Path.Combine(version, name));
            Assert.All(["scenario.zip", "scenario.xlsx"], name => Assert.Equal(Cells(scenario), Cells(Preview(Recorded(name)).RequireScenario())));
            Assert.All(["plan.zip", "plan.xlsx", "schedules.zip"], name => AssertSamePlan(Plan, PreviewPlan(scenario, Recorded(name)).RequirePlan().Plan));
        }
    }

    [Fact]
    public void AWorkbookInTheOldExcelFormatOpensWhole() =>
        Assert.Equal(Cells(Bakery.Tables.ToScenario()), Cells(Preview(InputFile.At(Path.Combine(Folder, "scenario.xls"))).RequireScenario()));

    private static async Task RecordAsync(string folder, PlanExport plan)
    {
        await ScenarioExport.SaveAsync(Bakery.Tables, Path.Combine(folder, "scenario.zip"));
        await ScenarioExport.SaveAsync(Bakery.Tables, Path.Combine(folder, "scenario.xlsx"));
        await plan.SaveWorkbookAsync(Path.Combine(folder, "plan.xlsx"));
        await using FileStream files = File.Create(Path.Combine(folder, "plan.zip")), schedules = File.Create(Path.Combine(folder, "schedules.zip"));
        plan.WriteZip(files);
        plan.WriteSchedules(schedules);
    }
}
