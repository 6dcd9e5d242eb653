using Microsoft.Playwright;

namespace Witp.Testing;

/// <summary>What the browser tests share with the load benchmark.</summary>
public static class Browsers
{
    private const string SystemChromium = "/usr/bin/chromium";

    /// <summary>Starts the browser in <c>WITP_BROWSER</c>, else the system's Chromium, else Playwright's own.</summary>
    public static Task<IBrowser> LaunchAsync(IPlaywright playwright) => playwright.Chromium.LaunchAsync(new()
    {
        ExecutablePath = Environment.GetEnvironmentVariable("WITP_BROWSER") ?? (File.Exists(SystemChromium) ? SystemChromium : null),

        // Without a graphics card, emulating one costs far more than drawing in software.
        Args = ["--disable-gpu"],
    });

    public static Task SignInAsync(this IBrowserContext browser, Member member) => browser.AddCookiesAsync(
        member.Cookies.GetAllCookies().Select(cookie => new Cookie { Name = cookie.Name, Value = cookie.Value, Domain = cookie.Domain, Path = cookie.Path }));
}
