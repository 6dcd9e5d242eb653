using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.AspNetCore.Identity;
using Witp.Data;
using Witp.Data.Accounts;

namespace Witp.Web.Accounts.SignIn;

/// <summary>Signing in through an OpenID Connect provider, as set in <c>Witp:SingleSignOn</c>.</summary>
internal sealed partial class SingleSignOn
{
    public const string Scheme = OpenIdConnectDefaults.AuthenticationScheme;

    public string? Authority { get; init; }

    public string? ClientId { get; init; }

    public string? ClientSecret { get; init; }

    public string Label { get; init; } = "single sign-on";

    /// <summary>The role of people who arrive without an invitation; without it they are turned away.</summary>
    public Role? NewPeopleRole { get; init; }

    /// <summary>For providers that control their addresses but send no <c>email_verified</c> claim.</summary>
    public bool TrustEmail { get; init; }

    public bool Enabled => !string.IsNullOrEmpty(Authority);

    public void Configure(OpenIdConnectOptions options)
    {
        options.SignInScheme = IdentityConstants.ApplicationScheme;
        options.Authority = Authority;
        options.ClientId = ClientId;
        options.ClientSecret = ClientSecret;
        options.RequireHttpsMetadata = !new Uri(Authority!).IsLoopback;
        options.CallbackPath = "/account/sso/callback";
        options.MapInboundClaims = false;
        options.GetClaimsFromUserInfoEndpoint = true;
        options.ClaimActions.MapUniqueJsonKey("email_verified", "email_verified");
        options.Scope.Add("email");

        // The answer comes back by GET, which works with cookies that are not sent across sites.
        options.ResponseType = "code";
        options.ResponseMode = "query";
        foreach (var cookie in new[] { options.CorrelationCookie, options.NonceCookie })
        {
            cookie.SameSite = SameSiteMode.Lax;
            cookie.SecurePolicy = CookieSecurePolicy.SameAsRequest;
        }

        options.Events.OnTicketReceived = AdmitAsync;
        options.Events.OnRemoteFailure = failure => throw Failed(failure.HttpContext, failure.Failure);
    }

    public static async Task ChallengeAsync(HttpContext http, string? returnUrl)
    {
        try
        {
            await http.ChallengeAsync(Scheme, new AuthenticationProperties { RedirectUri = SignInService.LocalAddress(http.Request, returnUrl) });
        }
        catch (InvalidOperationException unreachable)
        {
            throw Failed(http, unreachable);
        }
    }

    private static RefusalException Failed(HttpContext http, Exception? cause)
    {
        LogFailure(http.RequestServices.GetRequiredService<ILogger<SingleSignOn>>(), cause);
        return RefusalException.Invalid("Single sign-on did not finish. Please try again; the server's log has the details.");
    }

    private async Task AdmitAsync(TicketReceivedContext ticket)
    {
        var services = ticket.HttpContext.RequestServices;
        var person = await AccountChange.RunAsync(services, change => FindAsync(change, ticket.Principal!));
        await services.GetRequiredService<SignInService>().AdmitAsync(person);
        ticket.Response.Redirect(SignInService.LocalAddress(ticket.Request, ticket.ReturnUri));
        ticket.HandleResponse();
    }

    /// <summary>Known by the provider's own id; the first time, by a verified email address.</summary>
    private async Task<Person> FindAsync(AccountChange change, ClaimsPrincipal claims)
    {
        var login = new UserLoginInfo(Authority!, claims.FindFirstValue("sub")!, Label);
        if (await change.Users.FindByLoginAsync(login.LoginProvider, login.ProviderKey) is { } known)
        {
            return known;
        }

        var verified = bool.TryParse(claims.FindFirstValue("email_verified"), out var claimed) ? claimed : TrustEmail;
        if (claims.FindFirstValue("email") is not { } email || !verified)
        {
            throw RefusalException.Forbidden("The sign-on provider did not confirm your email address.");
        }

        var name = claims.FindFirstValue("name") ?? email;
        var person = await change.Users.FindByNameAsync(email) ?? await change.CreateAsync(
            email,
            name[..Math.Min(name.Length, Person.LongestName)],
            NewPeopleRole ?? throw RefusalException.Forbidden($"{email} has no account here. Ask an administrator for an invitation."));
        AccountChange.Ensure(await change.Users.AddLoginAsync(person, login));
        change.Audit(person.ToActor(), "Joined through single sign-on", person);
        return person;
    }

    [LoggerMessage(LogLevel.Warning, "Single sign-on failed")]
    private static partial void LogFailure(ILogger logger, Exception? cause);
}
