using System.Text.RegularExpressions;
using Microsoft.Playwright;
using Witp.Data.Accounts;

namespace Witp.Browser.Tests.Accounts;

public sealed partial class AccountJourneyTests : BrowserTest
{
    [Fact]
    public async Task ANewWorkspaceUnderAPathPrefixLeadsFromThePrintedLinkToATeamThatSurvivesARestart()
    {
        await UseOwnServerAsync(("Witp:PathBase", "/planning"));
        await Eventually.TrueAsync(() => SetupLink().IsMatch(Server.Process.Output));
        var setupLink = SetupLink().Match(Server.Process.Output).Value;

        var administrator = await NewBrowserAsync();
        await administrator.GotoAsync(setupLink);
        await administrator.GetByLabel("Your name").FillAsync("Administrator A");
        await administrator.GetByLabel("Email address").FillAsync("administrator@example.test");
        await ChoosePasswordAsync(administrator, "Create the administrator");

        await administrator.Link("People").ClickAsync();
        await administrator.GetByLabel("Name", new() { Exact = true }).FillAsync("Planner A");
        await administrator.GetByLabel("Email address").FillAsync("planner@example.test");
        await administrator.Button("Invite").ClickAsync();
        var planner = await NewBrowserAsync();
        await planner.GotoAsync(await administrator.GetByLabel("Link for Planner A").InputValueAsync());
        await ChoosePasswordAsync(planner, "Save and sign in");
        await Expect(planner.Locator(".sidebar-person")).ToContainTextAsync("Planner A");
        await Expect(planner.Link("People")).ToHaveCountAsync(0);

        // The open page finds the restarted server by itself, and is still signed in.
        await planner.EvaluateAsync("document.body.dataset.before = 'restart'");
        await Server.RestartAsync();
        await Expect(planner.Locator("body:not([data-before]) .sidebar-person")).ToContainTextAsync("Planner A");
        Assert.DoesNotMatch(SetupLink(), Server.Process.Output);
        await planner.GotoAsync(setupLink);
        await Expect(planner.Heading("This link no longer works")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task DisablingSomeoneClosesTheirOpenPage()
    {
        var leaver = await OpenAsync(Role.Planner, "account", who: "Leaving");
        var administrator = await OpenAsync(Role.Administrator, "admin/people");

        await administrator.Button("Change Planner Leaving").ClickAsync();
        await administrator.GetByText("Disable", new() { Exact = true }).ClickAsync();
        await administrator.DialogButton("Disable").ClickAsync();

        await Expect(leaver.Heading("Sign in")).ToBeVisibleAsync();
        await administrator.Link("Audit log").ClickAsync();
        await Expect(administrator.Locator("tr", new() { HasText = "Administrator A" }).Filter(new() { HasText = "Disabled" })).ToContainTextAsync("Planner Leaving");
    }

    [Fact]
    public async Task SigningOutClosesEveryTabAndSigningInReturnsToThePage()
    {
        var page = await OpenAsync(Role.Viewer, "account");
        var otherTab = await page.Context.NewPageAsync();
        await otherTab.GoAsync("account");

        await page.Button("Sign out").ClickAsync();

        await otherTab.GetByLabel("Email address").FillAsync((await Server.MemberAsync(Role.Viewer)).Email);
        await otherTab.GetByLabel("Password").FillAsync(Member.Password);
        await otherTab.Button("Sign in").ClickAsync();
        await Expect(otherTab.Heading("Your account")).ToBeVisibleAsync();
    }

    private static async Task ChoosePasswordAsync(IPage page, string button)
    {
        await page.GetByLabel("New password").FillAsync(Member.Password);
        await page.GetByLabel("The same again").FillAsync(Member.Password);
        await page.Button(button).ClickAsync();
    }

    [GeneratedRegex(@"http://\S+/planning/account/welcome\?code=\w+")]
    private static partial Regex SetupLink();
}
