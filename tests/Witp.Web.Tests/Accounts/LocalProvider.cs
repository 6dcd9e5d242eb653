using System.Buffers.Text;
using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace Witp.Web.Tests.Accounts;

/// <summary>An OpenID Connect provider with the code flow and PKCE, at which <see cref="Visitor"/> is already signed in.</summary>
internal sealed class LocalProvider : IAsyncDisposable
{
    public const string ClientId = "witp";
    public const string ClientSecret = "the client's secret";

    private readonly RSA key = RSA.Create(2048);
    private readonly ConcurrentDictionary<string, (string Nonce, string Challenge)> codes = new();
    private WebApplication app = null!;

    public string Authority => app.Urls.First();

    public (string Id, string Email, bool Verified) Visitor { get; set; }

    public static async Task<LocalProvider> StartAsync()
    {
        var provider = new LocalProvider();
        provider.app = await LoopbackApp.StartAsync(provider.Map);
        return provider;
    }

    public async ValueTask DisposeAsync()
    {
        await app.DisposeAsync();
        key.Dispose();
    }

    private void Map(WebApplication routes)
    {
        var open = key.ExportParameters(includePrivateParameters: false);
        routes.MapGet("/.well-known/openid-configuration", () => new
        {
            issuer = Authority,
            authorization_endpoint = $"{Authority}/authorize",
            token_endpoint = $"{Authority}/token",
            userinfo_endpoint = $"{Authority}/user",
            jwks_uri = $"{Authority}/keys",
        });
        routes.MapGet("/keys", () => new { keys = new[] { new { kty = "RSA", n = Base64Url.EncodeToString(open.Modulus), e = Base64Url.EncodeToString(open.Exponent) } } });
        routes.MapGet("/authorize", Authorize);
        routes.MapPost("/token", async (HttpRequest request) => Redeem(await request.ReadFormAsync()));
        routes.MapGet("/user", () => new { sub = Visitor.Id, name = $"Visitor {Visitor.Id}", email = Visitor.Email, email_verified = Visitor.Verified });
    }

    private IResult Authorize(HttpRequest request)
    {
        var code = Guid.NewGuid().ToString();
        codes[code] = (request.Query["nonce"]!, request.Query["code_challenge"]!);
        return Results.Redirect(QueryHelpers.AddQueryString(request.Query["redirect_uri"]!, new Dictionary<string, string?> { ["code"] = code, ["state"] = request.Query["state"] }));
    }

    private IResult Redeem(IFormCollection form)
    {
        var challenge = Base64Url.EncodeToString(SHA256.HashData(Encoding.ASCII.GetBytes(form["code_verifier"].ToString())));
        if (form["client_secret"] != ClientSecret || !codes.TryRemove(form["code"]!, out var grant) || grant.Challenge != challenge)
        {
            return Results.BadRequest(new { error = "invalid_grant" });
        }

        var token = new JsonWebTokenHandler().CreateToken(new SecurityTokenDescriptor
        {
            Issuer = Authority,
            Audience = ClientId,
            Claims = new Dictionary<string, object> { ["sub"] = Visitor.Id, ["nonce"] = grant.Nonce },
            SigningCredentials = new(new RsaSecurityKey(key), SecurityAlgorithms.RsaSha256),
        });
        return Results.Ok(new { id_token = token, access_token = "access", token_type = "Bearer" });
    }
}
