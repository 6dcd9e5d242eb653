using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Authentication;
using Microsoft.Extensions.Options;

namespace Witp.Web.Accounts.Tokens;

/// <summary>Lets in a request that carries a personal token.</summary>
internal sealed class TokenHandler(IOptionsMonitor<AuthenticationSchemeOptions> options, ILoggerFactory logger, UrlEncoder encoder, TokenService tokens)
    : AuthenticationHandler<AuthenticationSchemeOptions>(options, logger, encoder)
{
    public const string Bearer = "Bearer";

    public static string? TokenIn(HttpRequest request)
    {
        if (request.Headers.Authorization.ToString().Split(' ', 2, StringSplitOptions.TrimEntries) is [var scheme, var token]
            && scheme.Equals(Bearer, StringComparison.OrdinalIgnoreCase))
        {
            return token;
        }

        // Browsers cannot put headers on a WebSocket, so SignalR sends the token in the address.
        return request.Path.StartsWithSegments("/hubs") ? request.Query["access_token"].FirstOrDefault() : null;
    }

    protected override async Task<AuthenticateResult> HandleAuthenticateAsync() =>
        TokenIn(Request) is { } secret && await tokens.UseAsync(secret) is { } token
            ? AuthenticateResult.Success(new(ActorClaims.For(token.Person, Bearer, token.Id), Bearer))
            : AuthenticateResult.NoResult();

    protected override Task HandleChallengeAsync(AuthenticationProperties properties)
    {
        Response.Headers.WWWAuthenticate = Bearer;
        var detail = TokenIn(Request) is null
            ? "Send a personal token in the header \"Authorization: Bearer TOKEN\". You can create one on your account page."
            : "This token is unknown, expired or revoked.";
        return Results.Problem(detail, statusCode: StatusCodes.Status401Unauthorized).ExecuteAsync(Context);
    }
}
