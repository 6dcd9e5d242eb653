namespace Witp.Web.Hosting;

/// <summary>The address at which people reach the app, for links that are printed rather than clicked in a page.</summary>
internal static class PublicAddress
{
    public static string Of(WebApplication app) => From(app.Configuration, app.Urls.First());

    /// <returns>An address that ends in a slash.</returns>
    public static string From(IConfiguration configuration, string listeningOn)
    {
        if (configuration["Witp:PublicUrl"] is { Length: > 0 } configured)
        {
            return configured.TrimEnd('/') + "/";
        }

        var address = BindingAddress.Parse(listeningOn);
        var host = address.Host is "0.0.0.0" or "[::]" or "*" or "+" ? "localhost" : address.Host;
        return $"{address.Scheme}://{host}:{address.Port}{PathBase(configuration)}/";
    }

    public static PathString PathBase(IConfiguration configuration) =>
        configuration["Witp:PathBase"]?.Trim('/') is { Length: > 0 } prefix ? new PathString("/" + prefix) : PathString.Empty;
}
