using Bunit;
using Witp.Solver;
using Witp.Web.Plans;
using Witp.Web.Plans.Calendar;

namespace Witp.Web.Tests.Plans;

public class CalendarTests : ComponentTest
{
    [Fact]
    public void BothPlansShareOneColorScale()
    {
        var cells = Calendar(Shown.Pair()).FindAll(".work-cell");

        Assert.Equal(["24 h", "24 h", "24 h", "24 h", "144 h", "48 h", "48 h", "48 h", "48 h", "48 h"], cells.Select(cell => cell.QuerySelector(".value")!.TextContent));
        Assert.Contains("heat-12", cells[4].ClassList);
        Assert.Contains("heat-0", cells[0].ClassList);
        Assert.All(cells.Skip(5), cell => Assert.Contains("heat-6", cell.ClassList));
        Assert.Equal("Fri 6 Mar 2026", cells[4].GetAttribute("title")!.Split('\n')[0]);
    }

    [Theory]
    [InlineData("Picking", "Hours", "96 h")]
    [InlineData("Putaway", "Workers", "6")]
    [InlineData("Both", "Trucks", "24")]
    [InlineData("Both", "Utilization", "100%")]
    public void TheCellsFollowTheChosenActivityAndMeasure(string activity, string measure, string friday)
    {
        var calendar = Calendar(Shown.Pair());

        calendar.Press(activity);
        calendar.Press(measure);

        Assert.Equal(friday, calendar.FindAll(".work-cell .value")[4].TextContent);
    }

    [Fact]
    public void AClickShowsThePeriodOfThatPlan()
    {
        var calendar = Render<WorkloadCalendar>(parameters => parameters
            .Add(view => view.Plans, Shown.Pair())
            .Add(view => view.Shipments, chosen => $"<p id='shipments'>{chosen.Plan.Label} {chosen.Period}</p>"));

        calendar.FindAll(".work-cell")[7].Click();

        Assert.Equal("Wed 4 Mar 2026", calendar.Find(".period-detail h3").TextContent);
        Assert.Equal("WITP 2", calendar.Find("#shipments").TextContent);
        calendar.Press("ITP+WP");
        Assert.Equal("ITP+WP 2", calendar.Find("#shipments").TextContent);
    }

    [Fact]
    public void AClosedDayIsMarked()
    {
        var scenario = Scenario.Create(PeakWeek.Data with { Closed = [new(SiteType.Warehouse, 0, 2)] });

        var calendar = Calendar([Shown.Of(scenario, PeakWeek.Level(scenario))]);

        Assert.Equal("4 Mar", calendar.Find(".work-cell.closed .when").TextContent);
    }

    [Fact]
    public void EveryPeriodHasOneCellInOrderWhateverTheHorizon()
    {
        foreach (var periods in (int[])[1, 5, 7, 8, 13, 21, 52, 104, 106, 366, 1000])
        {
            foreach (var (start, days) in ((DateOnly?, int)[])[(null, 1), (new(2026, 1, 29), 1), (new(2026, 1, 29), 7), (new(2026, 1, 29), 30)])
            {
                var layout = CalendarLayout.Of(PeakWeek.Data.Settings with { Periods = periods, StartDate = start, PeriodDays = days });

                Assert.Equal(Enumerable.Range(0, periods), layout.Rows.SelectMany(row => row.Periods).OfType<int>());
                Assert.InRange(layout.Columns, 1, layout.Density == Density.Tiny ? 31 : 7);
            }
        }
    }

    [Fact]
    public void DaysStandUnderTheirWeekdaysAndWeeksInTheirMonths()
    {
        var thursday = PeakWeek.Data.Settings with { StartDate = new(2026, 1, 1) };

        var days = CalendarLayout.Of(thursday with { Periods = 14 });
        var weeks = CalendarLayout.Of(thursday with { Periods = 52, PeriodDays = 7 });

        Assert.Equal("Thu", days.Headings[days.Rows[0].Periods.ToList().IndexOf(0)]);
        Assert.Equal(12, weeks.Rows.Count);
        Assert.Equal(("Feb ’26", 5), (weeks.Rows[1].Label, weeks.Rows[1].Periods[0]));
    }

    private IRenderedComponent<WorkloadCalendar> Calendar(ShownPlan[] plans) => Render<WorkloadCalendar>(parameters => parameters.Add(view => view.Plans, plans));
}
