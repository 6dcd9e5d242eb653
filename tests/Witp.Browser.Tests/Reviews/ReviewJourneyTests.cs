using System.Text;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using Witp.Data.Accounts;

namespace Witp.Browser.Tests.Reviews;

public sealed partial class ReviewJourneyTests : BrowserTest
{
    [Fact]
    public async Task AManagerAsksForChangesThenApprovesAndPrintsOnePage()
    {
        const string Name = "Autumn <b>peak</b>";
        var run = await Server.FinishRunAsync(await Server.AddScenarioAsync(Name));
        var planner = await OpenAsync(Role.Planner, $"runs/{run}");
        var manager = await OpenAsync(Role.Manager, "reviews");

        await SubmitAsync(planner, "Submit for review", "Please decide by Friday.");
        await manager.Link(Name).ClickAsync();
        await Expect(manager.Locator("blockquote")).ToHaveTextAsync("Please decide by Friday.");
        await manager.GetByLabel("Note for the planner").FillAsync("Is the pick rate right?");
        await manager.Button("Ask for changes").ClickAsync();

        await Expect(planner.Link("Changes requested")).ToBeVisibleAsync();
        await SubmitAsync(planner, "Submit again", "It was measured last month.");
        await manager.Button("Approve").ClickAsync();
        await manager.DialogButton("Approve").ClickAsync();

        await planner.Link("Approved").ClickAsync();
        await Expect(planner.GetByText("Manager A approved the plan")).ToBeVisibleAsync();
        await Expect(manager.Heading("Assumptions")).ToBeVisibleAsync();
        foreach (var paper in new[] { "A4", "Letter" })
        {
            Assert.Single(PdfPage().Matches(Encoding.Latin1.GetString(await manager.PdfAsync(new() { Format = paper }))));
        }
    }

    private static async Task SubmitAsync(IPage planner, string button, string note)
    {
        await planner.Button(button).ClickAsync();
        await planner.GetByLabel("Note for the manager").FillAsync(note);
        await planner.DialogButton("Submit").ClickAsync();
        await Expect(planner.Link("Waiting for approval")).ToBeVisibleAsync();
    }

    [GeneratedRegex(@"/Type /Page\b")]
    private static partial Regex PdfPage();
}
