using System.Net;
using Microsoft.EntityFrameworkCore;
using Witp.Data;
using Witp.Data.Accounts;
using Witp.Web.Accounts;
using Witp.Web.Accounts.SignIn;

namespace Witp.Web.Tests.Accounts;

public sealed class SignInTests(ServerFixture fixture)
{
    private const string NewPassword = "another long password";

    [Fact]
    public async Task RepeatedFailuresLockAnAdministratorOutUntilTheCommandResetsThem()
    {
        var server = await fixture.GetAsync();
        var member = await server.MemberAsync(Role.Administrator, "Locked");

        await Task.WhenAll(Enumerable.Range(0, SignInService.AllowedFailures).Select(_ => SignInAsync(server, member.Email, "not the password")));
        Assert.Contains("Too many failed attempts", await SignInAsync(server, member.Email, Member.Password));

        var (exitCode, output) = await WitpProcess.RunAsync("user", "reset", member.Email, "--data", server.DataFolder);
        Assert.Equal(0, exitCode);
        Assert.Equal(HttpStatusCode.Redirect, await StatusAsync(member.Pages, "account"));
        Assert.Equal(HttpStatusCode.Unauthorized, await StatusAsync(member.Api, "me"));

        var link = new Uri(output.Split('\n').Single(line => line.StartsWith("http", StringComparison.Ordinal))).PathAndQuery;
        await ChoosePasswordAsync(server, link, NewPassword);
        Assert.Contains("not right", await SignInAsync(server, member.Email, Member.Password));
        Assert.Equal("/", await SignInAsync(server, member.Email, NewPassword));
    }

    [Fact]
    public async Task ALinkWorksOnceAndNotAfterItExpires()
    {
        var server = await fixture.GetAsync();
        var used = await server.Accounts.People.InviteAsync(Actor.System, "once@example.test", "Viewer Once", Role.Viewer);
        var expired = await server.Accounts.People.InviteAsync(Actor.System, "late@example.test", "Viewer Late", Role.Viewer);
        await server.Database.WriteAsync(db => db.Set<PasswordLink>().Where(link => link.Hash == Secret.Hash(expired))
            .ExecuteUpdateAsync(set => set.SetProperty(link => link.ExpiresAt, DateTime.UtcNow)));

        Assert.Contains("at least 12 characters. A few", await ChoosePasswordAsync(server, PasswordService.PathOf(used), "too short"));
        Assert.Equal("/", await ChoosePasswordAsync(server, PasswordService.PathOf(used), NewPassword));

        foreach (var secret in new[] { used, expired, "made up", null })
        {
            await Assert.ThrowsAsync<RefusalException>(() => server.Accounts.Passwords.UseLinkAsync(secret, "Someone", "someone@example.test", NewPassword));
        }
    }

    [Theory]
    [InlineData("/runs?page=2", "/runs?page=2")]
    [InlineData("//elsewhere.test/", "/")]
    [InlineData("/\\elsewhere.test/", "/")]
    [InlineData("/\t/elsewhere.test/", "/")]
    [InlineData("https://elsewhere.test/", "/")]
    public void SigningInReturnsOnlyToOurOwnPages(string wanted, string expected) =>
        Assert.Equal(expected, SignInService.LocalAddress(new Microsoft.AspNetCore.Http.DefaultHttpContext().Request, wanted));

    [Fact]
    public async Task ChangingOnesPasswordSignsOutTheOtherBrowsersAndKeepsTokens()
    {
        var server = await fixture.GetAsync();
        var member = await server.MemberAsync(Role.Viewer, "Careful");
        using var other = server.Stranger();
        using var signedIn = await other.SubmitFormAsync("account/sign-in", ("email", member.Email), ("password", Member.Password));
        Assert.Equal(HttpStatusCode.OK, await StatusAsync(other, "account"));

        using var changed = await member.Pages.SubmitFormAsync("account/password", ("current", Member.Password), ("password", NewPassword), ("again", NewPassword));

        Assert.Equal(HttpStatusCode.OK, await StatusAsync(member.Pages, "account"));
        Assert.Equal(HttpStatusCode.OK, await StatusAsync(member.Api, "me"));
        Assert.Equal(HttpStatusCode.Redirect, await StatusAsync(other, "account"));
    }

    [Fact]
    public async Task ADisabledPersonStaysOutAndGetsNoTokenBackWhenEnabled()
    {
        var server = await fixture.GetAsync();
        var member = await server.MemberAsync(Role.Planner, "Away");

        await server.Accounts.People.DisableAsync(Actor.System, member.Actor.Id);
        Assert.Contains("disabled", await SignInAsync(server, member.Email, Member.Password));

        await server.Accounts.People.EnableAsync(Actor.System, member.Actor.Id);
        Assert.Equal("/", await SignInAsync(server, member.Email, Member.Password));
        Assert.Equal(HttpStatusCode.Redirect, await StatusAsync(member.Pages, "account"));
        Assert.Equal(HttpStatusCode.Unauthorized, await StatusAsync(member.Api, "me"));
    }

    [Fact]
    public async Task TokensAreStoredHashedAndEndWhenTheyExpire()
    {
        var server = await fixture.GetAsync();
        var member = await server.MemberAsync(Role.Viewer);
        var expired = await server.Accounts.Tokens.CreateAsync(member.Actor, "Expired", TimeSpan.Zero);

        Assert.Null(await server.Accounts.Tokens.UseAsync(expired));
        var stored = await server.Accounts.Tokens.UseAsync(member.Token);
        Assert.DoesNotContain(member.Token[^20..], stored!.Hash);
        Assert.Null(await server.Accounts.Tokens.UseAsync(stored.Hash));

        var other = await server.MemberAsync(Role.Administrator);
        await Assert.ThrowsAsync<RefusalException>(() => server.Accounts.Tokens.RevokeAsync(other.Actor, stored.Id));
    }

    private static async Task<HttpStatusCode> StatusAsync(HttpClient client, string path)
    {
        using var answer = await client.GetAsync(path);
        return answer.StatusCode;
    }

    private static Task<string> SignInAsync(WitpServer server, string email, string password) =>
        OutcomeAsync(server, "account/sign-in", ("email", email), ("password", password));

    private static Task<string> ChoosePasswordAsync(WitpServer server, string link, string password) =>
        OutcomeAsync(server, link, ("name", "Someone"), ("password", password), ("again", password));

    /// <returns>Where the form leads, or the page with its error.</returns>
    private static async Task<string> OutcomeAsync(WitpServer server, string path, params (string, string)[] fields)
    {
        using var browser = server.Stranger();
        using var answer = await browser.SubmitFormAsync(path, fields);
        return answer.Headers.Location?.OriginalString ?? await answer.Content.ReadAsStringAsync();
    }
}
