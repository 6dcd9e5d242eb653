using Microsoft.Playwright;

namespace Witp.Browser.Tests;

/// <summary>Delays the messages of live pages, which widens every race between a person and the server.</summary>
public static class SlowConnection
{
    /// <summary>The delay in each direction for all tests, from <c>WITP_DELAY_MS</c>.</summary>
    public static int EverywhereMilliseconds { get; } = int.TryParse(Environment.GetEnvironmentVariable("WITP_DELAY_MS"), out var delay) ? delay : 0;

    /// <summary>Applies to pages that load from now on.</summary>
    public static Task DelayMessagesAsync(this IBrowserContext browser, int milliseconds) => browser.AddInitScriptAsync($$"""
        window.WebSocket = class extends WebSocket {
          send(data) {
            setTimeout(() => this.readyState === WebSocket.OPEN && super.send(data), {{milliseconds}});
          }
          set onmessage(handler) {
            super.onmessage = message => setTimeout(() => handler(message), {{milliseconds}});
          }
          set onclose(handler) {
            super.onclose = event => setTimeout(() => handler(event), {{milliseconds}});
          }
        };
        """);
}
