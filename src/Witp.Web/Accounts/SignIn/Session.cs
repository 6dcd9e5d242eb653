using System.Globalization;
using System.Security.Claims;

namespace Witp.Web.Accounts.SignIn;

/// <summary>The grounds on which someone was let in. It is void once the person's stamp changes or the token is gone.</summary>
internal sealed record Session(Guid PersonId, string? Stamp, int? TokenId)
{
    public static Session Of(ClaimsPrincipal user) => new(
        user.ToActor().Id,
        user.FindFirstValue(ActorClaims.Stamp),
        user.FindFirstValue(ActorClaims.Token) is { } id ? int.Parse(id, CultureInfo.InvariantCulture) : null);
}
