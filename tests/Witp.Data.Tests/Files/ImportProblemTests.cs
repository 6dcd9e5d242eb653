using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using Witp.Data.Export;
using Witp.Data.Files;
using Witp.Data.Import;
using Witp.Data.Tables;
using static Witp.Data.Tests.Files.Imports;

namespace Witp.Data.Tests.Files;

public class ImportProblemTests
{
    private const string DemandHeadings = "store,product,period,quantity\n";

    [Fact]
    public void AllProblemsAreListedWithTheirPlaces()
    {
        var result = Preview(Bakery.Files(
            Text("settings.csv", Bakery.Csv["settings"].Replace("pick_rate,150", "pick_rate,fast", StringComparison.Ordinal)),
            Text("stores.csv", "Our stores\n\nStore,Truck cost\n00123,-4\n123,10\n123,12"),
            Text("demand.csv", DemandHeadings + "123,1e5,1,many\n0123,1e5,1,5\n123,1e5,9,5\n123,,1,5\n123,1e5,1,13,75")));

        Assert.Equal(
            [
                "settings.csv, row 15, column value, \"fast\": pick_rate must be a number.",
                "stores.csv, row 4, column Truck cost, \"-4\": must be at least 0.",
                "stores.csv, row 6, column Store, \"123\": repeats row 5.",
                "demand.csv, row 2, column quantity, \"many\": must be a number.",
                "demand.csv, row 3, column store, \"0123\": store 0123 is not in the stores table, though 00123 is.",
                "demand.csv, row 4, column period, \"9\": period 9 is outside the scenario's periods, 1 to 3.",
                "demand.csv, row 5, column product: needs a value.",
                "demand.csv, row 6: has 5 values under 4 headings. A value with a \",\" in it needs quotation marks.",
            ],
            result.Messages());
        Assert.Null(result.Scenario);
    }

    [Fact]
    public async Task AProblemInAWorkbookNamesItsSheet()
    {
        OutputTable sheet = new("Forecast", [.. "Store Item W1 W2".Split(' ').Select(heading => new OutputColumn(heading, CellFormat.Plain))], [["A", "Tea", 4, 5], ["B", "Tea", 6, "n/a"]]);
        var file = await WrittenAsync("spring.xlsx", stream => WorkbookOutput.WriteAsync(stream, [sheet], TestContext.Current.CancellationToken));

        Assert.Equal(["spring.xlsx, sheet Forecast, row 3, column W2, \"n/a\": must be a number."], Preview([file], Creating).Messages());
    }

    [Fact]
    public void AMissingColumnIsOneProblemWithoutEchoes() => Assert.Equal(
        ["stores.csv, store: no column was found for store. The headings are Filiale, truck_cost."],
        Preview(Bakery.Files(Text("stores.csv", "Filiale,truck_cost\n123,5"))).Messages());

    [Fact]
    public void AFirmCalledTotalKeepsItsProblems() =>
        Assert.Equal(["demand.csv, row 3, column quantity, \"many\": must be a number."], PreviewDemand(DemandHeadings + "Total,Oil,1,5\nTotal,Oil,2,many").Messages());

    [Theory]
    [InlineData(DecimalMark.Point, 1250)]
    [InlineData(DecimalMark.Comma, 1.25)]
    public void AnAmbiguousNumberGetsAQuestion(DecimalMark answer, double cost)
    {
        var file = Text("stores.csv", "store;truck_cost\n00123;1,250\n123;90");

        Assert.Equal((2, "1,250", Remedy.DecimalMark), Preview([file], into: Bakery.Tables).Problems.Select(problem => (problem.Row, problem.Value, problem.Remedy)).Single());
        Assert.Equal(cost, Preview([file], new() { DecimalMark = answer }, Bakery.Tables).RequireScenario().Stores[0].TruckCost);
    }

    [Theory]
    [InlineData(DecimalMark.Point)]
    [InlineData(DecimalMark.Comma)]
    public void AnAnswerDoesNotChangeANumberThatIsClear(DecimalMark answer) =>
        Assert.Equal(["00123 13.75", "123 13.75"], Preview([Text("stores.csv", "store;truck_cost\n00123;13,75\n123;13.75")], new() { DecimalMark = answer }, Bakery.Tables).Rows(Schema.Stores));

    [Fact]
    public void AnAmbiguousDateGetsAQuestionUnlessAnotherSettlesIt()
    {
        const string Content = "store,product,date,quantity\nA,Tea,03/04/2026,5\n";
        static DateOnly? Start(ScenarioImportResult result) => result.RequireScenario().Settings.StartDate;

        Assert.Equal(["demand.csv, row 2, column date, \"03/04/2026\": could be 3 April 2026 or 4 March 2026."], PreviewDemand(Content).Messages());
        Assert.Equal(new DateOnly(2026, 4, 3), Start(PreviewDemand(Content, Creating with { DateOrder = DateOrder.DayFirst })));
        Assert.Equal(new DateOnly(2026, 3, 4), Start(PreviewDemand(Content + "A,Tea,03/20/2026,5")));
    }

    [Fact]
    public void AnotherCodePageGetsAQuestion()
    {
        var file = InputFile.InMemory("demand.csv", CodePagesEncodingProvider.Instance.GetEncoding(1251)!.GetBytes(DemandHeadings + "Москва,Чай,1,5"));

        Assert.Equal(Remedy.Encoding, Assert.Single(Preview([file], Creating).Problems).Remedy);
        Assert.Equal(["Москва Чай 1 5"], Preview([file], Creating with { Encoding = "windows-1251" }).Rows(Schema.Demand));
    }

    [Theory]
    [InlineData("%PDF-1.7\n", "demand.csv is not a table.")]
    [InlineData("PK\u0003\u0004 and no more", "demand.csv is damaged or incomplete.")]
    [InlineData(DemandHeadings + "\"A,Tea,1,5\nB,Tea,1,5\n", "demand.csv, row 2: a quotation mark is left open")]
    public void ADamagedFileIsRefusedByName(string content, string words) => Refused(words, () => PreviewDemand(content));

    [Fact]
    public void ABigFileIsRefusedUnopened() =>
        Refused("big.csv: 1,025 MB is over the limit of 1,024 MB.", () => Preview([new InputFile("big.csv", FileLimits.MostBytes + 1, () => throw new InvalidOperationException("It was opened."))]));

    [Fact]
    public void AZipIsRefusedByItsUnpackedSize()
    {
        using var stream = new MemoryStream();
        using (var zip = new ZipArchive(stream, ZipArchiveMode.Create))
        {
            zip.CreateEntry("demand.csv");
        }
        var content = stream.ToArray();
        const int SizeInDirectoryEntry = 24;
        BinaryPrimitives.WriteUInt32LittleEndian(content.AsSpan(content.AsSpan().IndexOf("PK\u0001\u0002"u8) + SizeInDirectoryEntry), 3u << 30);

        Refused("big.zip, unpacked: 3,072 MB is over the limit of 2,048 MB.", () => Preview([InputFile.InMemory("big.zip", content)]));
    }

    [Fact]
    public void TooManyRowsFilesOrPeriodsAreRefused()
    {
        Refused("demand.csv: more than 20,000,000 rows", () => PreviewDemand(DemandHeadings + new string('\n', FileLimits.MostRows)));
        Refused("There are more than 200 files", () => Preview([.. Enumerable.Repeat(Text("demand.csv", DemandHeadings), FileLimits.MostFiles + 1)]));
        Assert.Contains("the limit is 1,000", PreviewDemand(DemandHeadings + "A,Tea,2020-01-01,1\nA,Tea,2026-01-01,1", Creating with { PeriodDays = 1 }).Messages().Single(), StringComparison.Ordinal);
    }

    [Fact]
    public void TheListOfProblemsHasAnEnd() =>
        Assert.Equal(ImportProblem.MostListed, PreviewDemand(DemandHeadings + string.Concat(Enumerable.Repeat("A,Tea,1,many\n", 5000))).Problems.Count);

    [Fact]
    public void ALongImportReportsProgressAndCanBeCancelled()
    {
        using var sheets = SheetSet.Open([Text("demand.csv", DemandHeadings + string.Concat(Enumerable.Repeat("A,Tea,1,5\n", 100_000)))], cancel: TestContext.Current.CancellationToken);
        using var cancellation = new CancellationTokenSource();
        var steps = new List<double>();
        void Step(ImportProgress step)
        {
            steps.Add(step.Done);
            if (step.Done > 0.2)
            {
                cancellation.Cancel();
            }
        }

        Assert.Throws<OperationCanceledException>(() => new ScenarioImport(sheets, Creating) { Progress = Step }.Run(cancellation.Token));
        Assert.InRange(steps.Max(), 0.2, 0.4);
    }

    private static void Refused(string words, Action import) => Assert.StartsWith(words, Assert.Throws<RefusalException>(import).Message, StringComparison.Ordinal);
}
