using System.Net;
using Witp.Data.Accounts;

namespace Witp.Testing;

/// <summary>Someone who was invited to a test server and has signed in.</summary>
/// <param name="Actor">Who they are to the services.</param>
/// <param name="Email">What they sign in with.</param>
/// <param name="Token">Their API token.</param>
/// <param name="Cookies">Their browser's cookies.</param>
/// <param name="Pages">A client that sends the cookies, for pages and downloads.</param>
/// <param name="Api">A client that sends the token, based at <c>api/v1/</c>.</param>
public sealed record Member(Actor Actor, string Email, string Token, CookieContainer Cookies, HttpClient Pages, HttpClient Api)
{
    public const string Password = "a long test password";

    internal static async Task<Member> JoinAsync(WitpServer server, Role role, string name)
    {
        var email = $"{name.Replace(' ', '-').ToLowerInvariant()}@example.test";
        var link = await server.Accounts.People.InviteAsync(Actor.System, email, name, role);
        var cookies = new CookieContainer();
        var pages = server.Stranger(cookies);
        using var answer = await pages.SubmitFormAsync(Web.Accounts.PasswordService.PathOf(link), ("name", name), ("password", Password), ("again", Password));
        if (answer.StatusCode != HttpStatusCode.Redirect)
        {
            throw new InvalidOperationException($"{name} could not join ({answer.StatusCode}):\n{server.Process.Output}");
        }

        var actor = (await server.Accounts.FindAsync(email)).ToActor();
        var token = await server.Accounts.Tokens.CreateAsync(actor, "Tests", lifetime: null);
        var api = server.Stranger();
        api.BaseAddress = new(server.Url, "api/v1/");
        api.DefaultRequestHeaders.Authorization = new("Bearer", token);
        return new(actor, email, token, cookies, pages, api);
    }
}
