using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Identity;
using Witp.Data.Accounts;
using Witp.Data.Storage;
using Witp.Web.Accounts.SignIn;
using Witp.Web.Accounts.Tokens;
using Witp.Web.Hosting;

namespace Witp.Web.Accounts;

internal sealed class AccountsSetup : IFeature
{
    private const string CookieOrToken = nameof(CookieOrToken);

    /// <summary>The services that need no web server.</summary>
    public static IdentityBuilder AddPeople(IServiceCollection services)
    {
        services.AddSingleton<PeopleService>().AddSingleton<PasswordService>().AddSingleton<TokenService>().AddSingleton<SessionMonitor>();
        return services.AddIdentityCore<Person>(options =>
            {
                // Length makes a password strong; rules about digits and symbols only make it hard to remember.
                options.Password = new()
                {
                    RequiredLength = PasswordService.ShortestPassword,
                    RequiredUniqueChars = 5,
                    RequireDigit = false,
                    RequireLowercase = false,
                    RequireUppercase = false,
                    RequireNonAlphanumeric = false,
                };
                options.Lockout.MaxFailedAccessAttempts = SignInService.AllowedFailures;
                options.Lockout.DefaultLockoutTimeSpan = TimeSpan.FromMinutes(SignInService.LockOutMinutes);
                options.User.AllowedUserNameCharacters = "";
            })
            .AddErrorDescriber<IdentityWords>()
            .AddClaimsPrincipalFactory<ActorClaims>()
            .AddEntityFrameworkStores<WitpDbContext>();
    }

    public void AddServices(IServiceCollection services, IConfiguration configuration)
    {
        AddPeople(services).AddSignInManager();
        services.AddScoped<SignInService>();
        services.AddHostedService(provider => provider.GetRequiredService<SessionMonitor>());

        // With the keys in the database, a sign-in survives a restart and holds on every web node.
        services.AddDataProtection().SetApplicationName("Witp").PersistKeysToDbContext<WitpDbContext>();

        services.AddAuthorizationBuilder().SetFallbackPolicy(new AuthorizationPolicyBuilder().RequireAuthenticatedUser().Build());
        var authentication = services.AddAuthentication(CookieOrToken)
            .AddPolicyScheme(CookieOrToken, displayName: null, options => options.ForwardDefaultSelector = SchemeFor)
            .AddScheme<AuthenticationSchemeOptions, TokenHandler>(TokenHandler.Bearer, configureOptions: null)
            .AddCookie(IdentityConstants.ApplicationScheme, ConfigureCookie);

        var singleSignOn = configuration.GetSection("Witp:SingleSignOn").Get<SingleSignOn>() ?? new();
        services.AddSingleton(singleSignOn);
        if (singleSignOn.Enabled)
        {
            authentication.AddOpenIdConnect(SingleSignOn.Scheme, singleSignOn.Configure);
        }
    }

    public void MapEndpoints(IEndpointRouteBuilder endpoints)
    {
        var account = endpoints.MapGroup("/account").ExcludeFromDescription();
        account.MapPost("/sign-out", (HttpRequest request) =>
            Results.SignOut(new() { RedirectUri = $"{request.PathBase}/account/sign-in" }, [IdentityConstants.ApplicationScheme]));
        if (endpoints.ServiceProvider.GetRequiredService<SingleSignOn>().Enabled)
        {
            account.MapGet("/sso", SingleSignOn.ChallengeAsync).AllowAnonymous();
        }
    }

    // The API and the hub ignore cookies, so another site cannot make a signed-in browser call them.
    private static string SchemeFor(HttpContext http) =>
        http.IsFromProgram() || TokenHandler.TokenIn(http.Request) is not null ? TokenHandler.Bearer : IdentityConstants.ApplicationScheme;

    private static void ConfigureCookie(CookieAuthenticationOptions options)
    {
        options.Cookie.Name = "witp";
        options.LoginPath = "/account/sign-in";
        options.ReturnUrlParameter = "returnUrl";
        options.Events.OnValidatePrincipal = async cookie =>
        {
            if (!await cookie.HttpContext.RequestServices.GetRequiredService<SessionMonitor>().IsValidAsync(cookie.Principal!))
            {
                cookie.RejectPrincipal();
            }
        };
    }
}
