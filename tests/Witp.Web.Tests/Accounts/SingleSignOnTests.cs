using System.Net;
using Witp.Data.Accounts;
using Witp.Web.Accounts;
using Witp.Web.Tests.Runs;

namespace Witp.Web.Tests.Accounts;

public sealed class SingleSignOnTests() : WorkspaceTest(Provider.Sqlite)
{
    [Fact]
    public async Task TheProviderLetsInInvitedPeopleOnly()
    {
        await using var provider = await LocalProvider.StartAsync();
        await using var server = await StartAsync(provider);
        await using var accounts = new LocalAccounts(Workspace.Database);
        await accounts.People.InviteAsync(Actor.System, "manager@example.test", "Manager A", Role.Manager);

        Assert.Contains("has no account here", await RefusalAsync(server, provider, ("1", "stranger@example.test", true)));
        Assert.Contains("did not confirm your email address", await RefusalAsync(server, provider, ("2", "manager@example.test", false)));
        Assert.Equal("/reviews", await LandingAsync(server, provider, ("3", "Manager@example.test", true)));

        // From then on the provider's id counts, so a changed address makes no difference.
        Assert.Equal("/reviews", await LandingAsync(server, provider, ("3", "renamed@example.test", false)));
        var manager = Assert.Single(await accounts.People.ListAsync(Actor.System));
        Assert.Equal(Role.Manager, manager.Role);

        await accounts.People.DisableAsync(Actor.System, manager.Id);
        Assert.Contains("disabled", await RefusalAsync(server, provider, ("3", "manager@example.test", true)));
    }

    [Fact]
    public async Task NewPeopleGetTheConfiguredRole()
    {
        await using var provider = await LocalProvider.StartAsync();
        await using var server = await StartAsync(provider, ("Witp:SingleSignOn:NewPeopleRole", "viewer"));
        await using var accounts = new LocalAccounts(Workspace.Database);

        Assert.Equal("/reviews", await LandingAsync(server, provider, ("4", "new@example.test", true)));

        var person = await accounts.FindAsync("new@example.test");
        Assert.Equal(("Visitor 4", Role.Viewer), (person.Name, person.Role));
    }

    private Task<RunNode> StartAsync(LocalProvider provider, params (string, string)[] more) => RunNode.StartWebAsync(Workspace,
    [
        ("Witp:SingleSignOn:Authority", provider.Authority),
        ("Witp:SingleSignOn:ClientId", LocalProvider.ClientId),
        ("Witp:SingleSignOn:ClientSecret", LocalProvider.ClientSecret),
        .. more,
    ]);

    private static async Task<string> LandingAsync(RunNode server, LocalProvider provider, (string, string, bool) visitor)
    {
        using var page = await SignOnAsync(server, provider, visitor);
        Assert.Equal(HttpStatusCode.OK, page.StatusCode);
        return page.RequestMessage!.RequestUri!.AbsolutePath;
    }

    private static async Task<string> RefusalAsync(RunNode server, LocalProvider provider, (string, string, bool) visitor)
    {
        using var page = await SignOnAsync(server, provider, visitor);
        Assert.Equal(HttpStatusCode.Forbidden, page.StatusCode);
        return await page.Content.ReadAsStringAsync();
    }

    private static async Task<HttpResponseMessage> SignOnAsync(RunNode server, LocalProvider provider, (string, string, bool) visitor)
    {
        provider.Visitor = visitor;
        using var browser = new HttpClient(new HttpClientHandler { UseProxy = false }) { BaseAddress = server.Url };
        return await browser.GetAsync("account/sso?returnUrl=/reviews");
    }
}
