using System.Globalization;
using System.Security.Claims;
using Microsoft.AspNetCore.Identity;
using Witp.Data.Accounts;

namespace Witp.Web.Accounts;

/// <summary>What a cookie or token says about its holder, and how it becomes an <see cref="Actor"/>.</summary>
internal sealed class ActorClaims : IUserClaimsPrincipalFactory<Person>
{
    public const string Stamp = "stamp";
    public const string Token = "token";

    public static ClaimsPrincipal For(Person person, string scheme, int? tokenId = null)
    {
        List<Claim> claims =
        [
            new(ClaimTypes.NameIdentifier, person.Id.ToString()),
            new(ClaimTypes.Name, person.Name),
            new(ClaimTypes.Role, person.Role.ToString()),
            new(Stamp, person.SecurityStamp!),
        ];
        if (tokenId is { } id)
        {
            claims.Add(new(Token, id.ToString(CultureInfo.InvariantCulture)));
        }

        return new(new ClaimsIdentity(claims, scheme));
    }

    public Task<ClaimsPrincipal> CreateAsync(Person user) => Task.FromResult(For(user, IdentityConstants.ApplicationScheme));
}

internal static class PrincipalExtensions
{
    public static Actor ToActor(this ClaimsPrincipal user) =>
        user.FindFirstValue(ClaimTypes.NameIdentifier) is { } id
            ? new(Guid.Parse(id), user.FindFirstValue(ClaimTypes.Name)!, Enum.Parse<Role>(user.FindFirstValue(ClaimTypes.Role)!))
            : throw Data.RefusalException.Forbidden("Please sign in.");
}
