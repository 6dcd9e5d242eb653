using Bunit;
using Witp.Data;
using Witp.Web.Shell;

namespace Witp.Web.Tests.Shell;

public sealed class ShellPartTests : ComponentTest
{
    [Fact]
    public void ATimeIsShownInTheBrowsersTimeZone()
    {
        Appearance = new(Dark: false, TimeZone: "America/Chicago");
        var moment = Render<Moment>(with => with.Add(part => part.At, new DateTime(2024, 3, 1, 2, 30, 0, DateTimeKind.Utc)));
        Assert.Equal("29 Feb 2024, 20:30", moment.Find("time").TextContent);
    }

    [Fact]
    public void AFailedPageExplainsARefusalButHidesAnyOtherError()
    {
        Assert.Contains("There is no run 7.", Failure(RefusalException.NotFound("There is no run 7.")));
        Assert.DoesNotContain("SQLite", Failure(new InvalidOperationException("SQLite Error 5")));

        string Failure(Exception error) => Render<PageFailure>(with => with.Add(part => part.Error, error)).Markup;
    }

    [Fact]
    public void ThePagerStopsAtTheLastPage()
    {
        var skipped = -1;
        var pager = Render<Pager>(with => with
            .Add(part => part.Skip, 100).Add(part => part.Take, 50).Add(part => part.Total, 120).Add(part => part.SkipChanged, skip => skipped = skip));

        Assert.Contains("101–120 of 120", pager.Find(".pager").TextContent);
        Assert.True(pager.Find("[aria-label='Next page']").HasAttribute("disabled"));
        pager.Find("[aria-label='Previous page']").Click();
        Assert.Equal(50, skipped);
    }
}
