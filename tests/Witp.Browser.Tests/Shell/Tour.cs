using System.Reflection;
using Microsoft.AspNetCore.Components;
using Microsoft.Playwright;
using Witp.Data.Reviews;
using Witp.Data.Storage;

namespace Witp.Browser.Tests.Shell;

/// <summary>Every live page of the app, found from its routes, with a scenario, run, review and study to fill them.</summary>
internal sealed record Tour(int Scenario, int Run, int Study)
{
    /// <summary>The route of each live page. A new page joins the tour by itself.</summary>
    public static IReadOnlyList<string> Routes { get; } =
    [
        .. typeof(Web.Shell.Routes).Assembly.GetTypes()
            .Where(type => !type.IsDefined(typeof(ExcludeFromInteractiveRoutingAttribute), inherit: true))
            .SelectMany(type => type.GetCustomAttributes<RouteAttribute>())
            .Select(route => route.Template)
            .Order(StringComparer.Ordinal),
    ];

    public static async Task<Tour> ArrangeAsync(WitpServer server)
    {
        var scenario = await server.AddScenarioAsync("Tour");
        var run = await server.FinishRunAsync(scenario);
        var finishedAt = (await new RunStore(server.Database).FindAsync(run))!.FinishedAt;
        var review = new Review { RunId = run, RunFinishedAt = finishedAt, ChangedAt = DateTime.UtcNow, Steps = [new() { By = "Planner T", At = DateTime.UtcNow, Note = "Ready" }] };
        await server.Database.WriteAsync(db => db.AddRangeAsync(review));
        return new(scenario, run, await server.AddStudyAsync(scenario));
    }

    /// <summary>Moves a live page to another address as a click would, and waits until nothing on it is loading.</summary>
    public static async Task VisitAsync(IPage page, string address)
    {
        // By way of a page that loads nothing, so that what is found afterwards cannot be left over from before.
        await page.EvaluateAsync("Blazor.navigateTo('not-found')");
        await Assertions.Expect(page.GetByText("There is no page at this address.")).ToBeVisibleAsync();
        if (address != "not-found")
        {
            await page.EvaluateAsync("address => Blazor.navigateTo(address)", address);
            await Assertions.Expect(page.GetByText("There is no page at this address.")).ToHaveCountAsync(0);
        }

        await Assertions.Expect(page.Locator("main:has(h1):not(:has(.loading))")).ToBeVisibleAsync();
    }

    public string AddressOf(string route) => route switch
    {
        "/compare" => $"compare?a={Run}s&b={Run}",
        "/studies/new" or "/import/plan" => $"{route[1..]}?scenario={Scenario}",
        _ => route[1..]
            .Replace("{Id:int}", $"{(route.StartsWith("/scenarios", StringComparison.Ordinal) ? Scenario : route.StartsWith("/studies", StringComparison.Ordinal) ? Study : Run)}", StringComparison.Ordinal)
            .Replace("{TableName}", "demand", StringComparison.Ordinal),
    };
}
