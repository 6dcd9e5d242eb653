using Microsoft.Playwright;

namespace Witp.Browser.Tests;

/// <summary>Finds things on a page the way a person does: by what they say.</summary>
public static class PageExtensions
{
    /// <summary>Goes to an address relative to the app's, and waits until the page is live.</summary>
    public static async Task GoAsync(this IPage page, string path)
    {
        await page.GotoAsync("./" + path);
        await page.Locator("h1").WaitForAsync();
    }

    public static ILocator Button(this IPage page, string name) => page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public static ILocator Link(this IPage page, string name) => page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true });

    public static ILocator Heading(this IPage page, string name) => page.GetByRole(AriaRole.Heading, new() { Name = name, Exact = true });

    public static ILocator DialogButton(this IPage page, string name) =>
        page.GetByRole(AriaRole.Dialog).GetByRole(AriaRole.Button, new() { Name = name, Exact = true });
}
