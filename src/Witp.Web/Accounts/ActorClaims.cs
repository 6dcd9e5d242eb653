using System.Security.Claims;
using Witp.Data.Accounts;

namespace Witp.Web.Accounts;

internal static class ActorClaims
{
    public static Actor ToActor(this ClaimsPrincipal user) =>
        user.FindFirstValue(ClaimTypes.NameIdentifier) is { } id
            ? new(Guid.Parse(id), user.FindFirstValue(ClaimTypes.Name)!, Enum.Parse<Role>(user.FindFirstValue(ClaimTypes.Role)!))
            : Actor.System;
}
