using System.Globalization;
using System.Net;
using Microsoft.AspNetCore.HttpOverrides;
using Witp.Data;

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
        app.UseForwardedHeaders(TrustedProxies(app.Configuration));
        app.UsePathBase(PublicAddress.PathBase(app.Configuration));
        app.Use(AddSecurityHeaders);
        app.UseErrorResponses();
        app.UseRouting();
        app.UseAuthentication();
        app.UseAuthorization();
        app.UseAntiforgery();
        app.Use(ErrorResponses.ExplainStaleForm);
    }

    /// <summary>A proxy on this machine is believed about the client's address and HTTPS; others only if they are listed.</summary>
    private static ForwardedHeadersOptions TrustedProxies(IConfiguration configuration)
    {
        var options = new ForwardedHeadersOptions { ForwardedHeaders = ForwardedHeaders.XForwardedFor | ForwardedHeaders.XForwardedProto };
        foreach (var proxy in (configuration["Witp:Proxies"] ?? "").Split([',', ';', ' '], StringSplitOptions.RemoveEmptyEntries))
        {
            options.KnownProxies.Add(IPAddress.TryParse(proxy, out var address)
                ? address
                : throw RefusalException.Invalid($"Witp:Proxies lists '{proxy}', which is not an IP address."));
        }

        return options;
    }

    private static Task AddSecurityHeaders(HttpContext http, RequestDelegate next)
    {
        http.Response.Headers.ContentSecurityPolicy = ContentSecurityPolicy;
        http.Response.Headers.XContentTypeOptions = "nosniff";
        http.Response.Headers["Referrer-Policy"] = "same-origin";
        return next(http);
    }
}
