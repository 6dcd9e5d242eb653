using System.Globalization;
using Microsoft.AspNetCore.HttpOverrides;

namespace Witp.Web.Hosting;

/// <summary>Puts the web app together from its features.</summary>
internal static class WebServer
{
    public const string DefaultUrl = "http://localhost:5080";

    private const string ContentSecurityPolicy =
        "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; base-uri 'self'; frame-ancestors 'none'";

    public static string Urls(IConfiguration configuration) => configuration["Urls"] ?? configuration["ASPNETCORE_URLS"] ?? DefaultUrl;

    public static WebApplication Build(IConfiguration configuration, string? urls)
    {
        // Pages read the same on every server, whatever its regional settings.
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;

        var builder = WebApplication.CreateBuilder(new WebApplicationOptions
        {
            ApplicationName = typeof(WebServer).Assembly.GetName().Name,
            ContentRootPath = AppContext.BaseDirectory,
        });
        builder.Configuration.AddConfiguration(configuration);
        builder.WebHost.UseStaticWebAssets();
        builder.WebHost.UseUrls(urls ?? Urls(builder.Configuration));

        builder.Services.AddErrorResponses();

        var features = Discovery.All<IFeature>();
        foreach (var feature in features)
        {
            feature.AddServices(builder.Services, builder.Configuration);
        }

        var app = builder.Build();
        UsePipeline(app);
        foreach (var feature in features)
        {
            feature.MapEndpoints(app);
        }

        return app;
    }

    private static void UsePipeline(WebApplication app)
    {
        app.UseForwardedHeaders(new ForwardedHeadersOptions { ForwardedHeaders = ForwardedHeaders.XForwardedFor | ForwardedHeaders.XForwardedProto });
        app.UsePathBase(PublicAddress.PathBase(app.Configuration));
        app.Use(AddSecurityHeaders);
        app.UseErrorResponses();
        app.UseRouting();
        app.UseAuthentication();
        app.UseAuthorization();
        app.UseAntiforgery();
    }

    private static Task AddSecurityHeaders(HttpContext http, RequestDelegate next)
    {
        http.Response.Headers.ContentSecurityPolicy = ContentSecurityPolicy;
        http.Response.Headers.XContentTypeOptions = "nosniff";
        http.Response.Headers["Referrer-Policy"] = "same-origin";
        return next(http);
    }
}
