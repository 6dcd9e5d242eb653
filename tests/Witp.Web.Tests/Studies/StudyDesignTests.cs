using Witp.Data;
using Witp.Data.Storage;
using Witp.Data.Tables;
using Witp.Solver;
using Witp.Solver.Analysis;
using Witp.Web.Studies;
using Witp.Web.Tests.Plans;

namespace Witp.Web.Tests.Studies;

public class StudyDesignTests
{
    private static readonly Scenario Week = Scenario.Create(PeakWeek.Data);

    [Theory]
    [InlineData("0, 0.5, 1", DecimalMark.Point)]
    [InlineData("0,0.5,1", DecimalMark.Point)]
    [InlineData("0; 0,5; 1", DecimalMark.Comma)]
    [InlineData("0, 0,5, 1,", DecimalMark.Comma)]
    [InlineData("0% 50 % 100% 1", DecimalMark.Point)]
    public void ListsOfValuesAreReadAsPeopleTypeThem(string text, DecimalMark mark) => Assert.Equal([0, 0.5, 1], LeverText.ReadList(Lever.Freight, text, mark));

    [Theory]
    [InlineData("demand", "110", "such as 1.1 or 110%")]
    [InlineData("pick_rate", "120%", "a number above 0")]
    [InlineData("aisles", "1", "narrow or wide")]
    [InlineData("temporary_productivity", "0", "above 0 and at most 1")]
    public void AValueOutOfRangeIsRefusedWithTheRange(string lever, string text, string range) =>
        Assert.Contains(range, Assert.Throws<RefusalException>(() => LeverText.Read(Lever.Find(lever)!, text, DecimalMark.Point)).Message, StringComparison.Ordinal);

    [Fact]
    public void EverySuggestionReadsBackAndSuitsTheScenario()
    {
        var basis = new StudyBasis(1, 1, Scenario.Create(PeakWeek.Data with { Blocking = [new(30, 0.3)] }), Plan: null);
        foreach (var lever in Lever.All)
        {
            foreach (var mark in Enum.GetValues<DecimalMark>())
            {
                var values = LeverText.ReadList(lever, LeverText.WriteList(lever, basis.Suggest(lever), mark), mark);

                Assert.Equal(basis.Suggest(lever), values);
                StudyDesign.Grid([(lever, values)]).RequireFits(basis.Scenario);
            }
        }
    }

    [Fact]
    public void ThePapersPresetHasItsTwentyFourSettings()
    {
        var points = StudyDesign.Grid(StudyDesign.PaperSettings).Points;

        Assert.Equal(24, points.DistinctBy(point => point.Variation.ToJson()).Count());
        Assert.Equal("Putaway and pick rate 500, temporary workers allowed 2, temporary productivity 100%", points[^1].Name);
    }

    [Fact]
    public void DesignsThatCouldNotWorkAreRefusedBeforeAnythingRuns()
    {
        static void Refused(string reason, Action design) => Assert.Contains(reason, Assert.Throws<RefusalException>(design).Message, StringComparison.Ordinal);
        double[] many = [.. Enumerable.Range(1, 30).Select(value => (double)value)];
        var noTemporaryWage = Scenario.Create(PeakWeek.Data with { Settings = PeakWeek.Data.Settings with { TemporaryWage = null } });

        Refused("varied twice", () => StudyDesign.Grid([(Lever.Rates, [1]), (Lever.PickRate, [2])]));
        Refused("900 combinations", () => StudyDesign.Grid([(Lever.PickRate, many), (Lever.PutawayRate, many)]));
        Refused("no blocking to vary", () => StudyDesign.Grid([(Lever.Aisles, [0, 1])]).RequireFits(Week));
        Refused("Temporary workers allowed 0.5:", () => StudyDesign.Grid([(Lever.TemporaryRatio, [0, 0.5])]).RequireFits(noTemporaryWage));
        Refused("Two options are called", () => StudyDesign.Technology(PeakWeek.Data, [new("today", 1, 1, null, 0)]));
    }

    [Theory]
    [InlineData(8000, 15600, "Lights wins: after its own cost of $8,000 it saves $800 over 5 days. It breaks even at a cost of $8,800.", 0)]
    [InlineData(8000, 14000, "Lights wins", 1)]
    [InlineData(9000, 15600, "Keep today’s warehouse. Lights comes closest: it costs $9,000 over 5 days, and would pay only below $8,800.", 0)]
    public void TheVerdictNamesTheWinnerItsBreakEvenAndWhatIsTooCloseToCall(double price, double boundToday, string answer, int tooClose)
    {
        var plans = Shown.Pair();
        var points = StudyDesign.Technology(PeakWeek.Data, [new("Lights", 100, 80, null, price)]).Points;

        var verdict = TechnologyVerdict.Of([new(points[0], RunStatus.Finished, plans[0].Summary, boundToday), new(points[1], RunStatus.Finished, plans[1].Summary, 6700)])!;

        Assert.StartsWith(answer, verdict.Answer, StringComparison.Ordinal);
        Assert.Equal(tooClose, verdict.TooCloseToCall.Count);
    }

    [Fact]
    public void ABoundPassesOnlyToLessFreePointsOfTheSameDemand()
    {
        var plan = Shown.Pair()[0].Summary;
        var points = StudyDesign.Grid([(Lever.Demand, [1, 2]), (Lever.PickRate, [50, 80, 100])]).Points;
        double[] bounds = [100, 300, 200, 900, 0, 0];

        var shared = PointResult.WithSharedBounds([.. points.Zip(bounds, (point, bound) => new PointResult(point, RunStatus.Finished, plan, bound))]);

        Assert.Equal([300, 300, 200, 900, 0, 0], shared.Select(result => result.LowerBound));
    }
}
