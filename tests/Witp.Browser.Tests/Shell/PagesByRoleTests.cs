using System.Net;
using Witp.Data.Accounts;

namespace Witp.Browser.Tests.Shell;

public sealed class PagesByRoleTests : BrowserTest
{
    /// <summary>Every page that is not listed here is for viewers too.</summary>
    private static readonly Dictionary<string, Role> Needed = new()
    {
        ["/admin/audit"] = Role.Administrator,
        ["/admin/people"] = Role.Administrator,
        ["/import"] = Role.Planner,
        ["/import/plan"] = Role.Planner,
        ["/studies/new"] = Role.Planner,
    };

    [Fact]
    public async Task EveryPageOpensForItsRolesAndForNoOneElse()
    {
        var tour = await Tour.ArrangeAsync(Server);
        using var stranger = Server.Stranger();
        foreach (var route in Tour.Routes)
        {
            using var answer = await stranger.GetAsync(tour.AddressOf(route), TestContext.Current.CancellationToken);
            Assert.Equal((route, HttpStatusCode.Redirect, "/account/sign-in"), (route, answer.StatusCode, answer.Headers.Location?.AbsolutePath));
        }

        foreach (var role in Enum.GetValues<Role>())
        {
            var page = await OpenAsync(role);
            foreach (var route in Tour.Routes.Except(["/not-found"]))
            {
                await Tour.VisitAsync(page, tour.AddressOf(route));
                var outcome = await page.Locator("h1").InnerTextAsync() is var title and ("Not allowed" or "Not found" or "Something went wrong") ? title : "Opens";
                Assert.Equal((role, route, role >= Needed.GetValueOrDefault(route) ? "Opens" : "Not allowed"), (role, route, outcome));
            }

            await page.CloseAsync();
        }
    }
}
