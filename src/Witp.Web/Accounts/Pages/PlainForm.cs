using Microsoft.AspNetCore.Components;
using Witp.Data;

namespace Witp.Web.Accounts.Pages;

/// <summary>A page that sets the sign-in cookie, and therefore is a plain form post rather than a live page.</summary>
[Layout(typeof(Shell.PlainLayout))]
[ExcludeFromInteractiveRouting]
public abstract class PlainForm : ComponentBase
{
    [CascadingParameter]
    protected HttpContext Http { get; set; } = null!;

    protected string? Error { get; private set; }

    /// <summary>Goes on to <paramref name="next"/> if <paramref name="action"/> succeeds, and shows why if it does not.</summary>
    protected async Task SubmitAsync(Func<Task> action, string? next = null)
    {
        try
        {
            await action();
            Http.Response.Redirect(SignIn.SignInService.LocalAddress(Http.Request, next));
        }
        catch (RefusalException refusal)
        {
            Error = refusal.Message;
        }
    }

    protected static string Confirmed(string? password, string? again) =>
        password == again ? password ?? "" : throw RefusalException.Invalid("The two passwords are not the same.");
}
