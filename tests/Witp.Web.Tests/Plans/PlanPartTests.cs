using Bunit;
using Witp.Data.Storage;
using Witp.Solver;
using Witp.Web.Charts;
using Witp.Web.Plans;
using Witp.Web.Plans.Compare;
using Witp.Web.Plans.Parts;
using Witp.Web.Runs.Pages;

namespace Witp.Web.Tests.Plans;

public class PlanPartTests : ComponentTest
{
    [Fact]
    public void TheHeadlineAnswersAManagersQuestions()
    {
        var text = Render<Headline>(parameters => parameters.Add(view => view.Plans, Shown.Pair(lowerBound: 6700))).Text();

        Assert.Contains("$8,800 56.41%, for a total of $6,800 ITP+WP: $15,600", text, StringComparison.Ordinal);
        Assert.Contains("100–100% of the mean, 48 h a day ITP+WP: 50–300%", text, StringComparison.Ordinal);
        Assert.Contains("2 putaway, 4 picking ITP+WP: 18", text, StringComparison.Ordinal);

        // 100 / 6,700 is 1.493%, and "at most" may only round up.
        Assert.Matches(@"At most 1\.50% ?above the best possible", text);
    }

    [Theory]
    [InlineData(6800, "Best possible")]
    [InlineData(0, "Not proven")]
    public void TheHeadlineClaimsNoMoreThanIsProven(double lowerBound, string quality) =>
        Assert.Contains(quality, Render<Headline>(parameters => parameters.Add(view => view.Plans, [Shown.Pair(lowerBound: lowerBound)[1]])).Text(), StringComparison.Ordinal);

    [Fact]
    public void TheExplanationNamesWhatSavesAndWhatCosts()
    {
        var plans = Shown.Pair();

        Assert.Equal(
        [
            "WITP costs $8,800 (56.41%) less than ITP+WP.",
            "8 fewer permanent pickers and 4 fewer permanent putaway workers save $9,600; more stock in stores costs $800.",
            "What binds WITP: 40 full trucks and 5 days at the staffing limit.",
        ], Explanation.Sentences(plans[0], plans[1]));
    }

    [Fact]
    public void TheExplanationBlamesThePriceWhenTheCountIsUnchanged()
    {
        var dearer = Shown.Pair(PeakWeek.Data with { Vendors = [new("Mill", 60)] })[1];

        Assert.Contains("Dearer trucks cost $200.", Explanation.Sentences(Shown.Pair()[1], dearer));
    }

    [Fact]
    public void TheWaterfallLeadsFromOneTotalToTheOther()
    {
        var plans = Shown.Pair();

        var bars = Render<Waterfall>(parameters => parameters.Add(view => view.From, plans[0]).Add(view => view.To, plans[1])).FindAll(".cost-bar");

        Assert.Equal(["$15,600", "−$9,600", "+$800", "$6,800"], bars.Select(bar => bar.LastElementChild!.Text()));
    }

    [Fact]
    public void TheAssumptionsNameEveryOperatingRuleInUse()
    {
        var data = PeakWeek.Data with
        {
            Settings = PeakWeek.Data.Settings with { Horizon = Horizon.Open, TruckVolume = 70, WarehouseSpace = 900, MaxWorkload = 150 },
            Stores = [new("North", 10) { LeadTime = 1, TruckCapacity = 200 }, new("South", 10) { Space = 500 }],
            Products = [PeakWeek.Data.Products[0] with { CasePack = 4 }],
            Stock = FlowTable.From([new(0, 0, 0, 11)]),
            Arrivals = FlowTable.From([new(0, 0, 1, 12)]),
            Closed = [new(SiteType.Warehouse, 0, 2), new(SiteType.Store, 1, 3)],
            TruckCosts = [new(SiteType.Vendor, 0, 4, 80)],
            StoreProducts = [new(0, 0, SafetyStock: 13)],
        };

        var text = Render<AssumptionList>(parameters => parameters.Add(view => view.Plan, Shown.Pair(data)[1])).Text();

        Assert.All(
        [
            "open-ended", "11 units in stock", "12 units on the way", "2 days from vendors", "1 day to stores", "warehouse: 4 Mar", "1 store closure", "1 seasonal rate",
            "hold 70", "other sizes on 1 lane", "Whole cases for 1 product", "13 units in stores", "warehouse holds 900", "150 hours a day",
        ], (string rule) => Assert.Contains(rule, text, StringComparison.Ordinal));
    }

    [Fact]
    public void ANoteSaysWhenTheAislesHeldBackItp()
    {
        var run = new RunRecord { Plans = [new() { Approach = Approach.Sequential, PickingWasLimited = true }] };

        var notes = Render<PlanNotes>(parameters => parameters.Add(view => view.Run, run).Add(view => view.Plans, Shown.Pair()));

        Assert.Contains("The aisles limited ITP’s picking", notes.Text(), StringComparison.Ordinal);
    }

    [Fact]
    public void TheCurveKeepsItsEndsHoweverManyReportsThereAre()
    {
        List<ProgressPoint> curve =
        [
            new(Approach.Sequential, 0.01, 1200, 0),
            .. Enumerable.Range(0, 5000).Select(step => new ProgressPoint(Approach.Witp, 1 + step / 100.0, 1100 - step / 100.0, 1000)),
        ];

        var chart = Convergence.Chart(curve, seconds: 60);

        Assert.InRange(chart.X!.Count, 100, 300);
        Assert.Equal((0.01, 60), (chart.X[0], chart.X[^1]));
        Assert.Equal([("ITP+WP", 1200), ("WITP", curve[^1].Cost), ("Lower bound", 1000)], chart.Series.Select(series => (series.Name, series.Values[^1])));
        Assert.Null(chart.Series[2].Values[0]);
    }

    [Fact]
    public void AChartRedrawsOnlyWhenItsContentChanges()
    {
        static ChartSpec Spec(double value) => new("Test", [new("<b>A</b>", SeriesKind.Line, [value]), new("B", SeriesKind.Column, [double.NaN])]) { Categories = ["One"] };
        var chart = Render<Chart>(parameters => parameters.Add(view => view.Spec, Spec(1)));

        chart.Render(parameters => parameters.Add(view => view.Spec, Spec(1)));
        chart.Render(parameters => parameters.Add(view => view.Spec, Spec(2)));

        Assert.Equal(2, JSInterop.Invocations["draw"].Count);
        Assert.Equal("<b>A</b>", chart.Find(".legend li").Text());
    }
}
