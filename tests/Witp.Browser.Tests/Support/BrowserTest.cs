using System.Collections.Concurrent;
using Microsoft.Playwright;
using Witp.Data.Accounts;

namespace Witp.Browser.Tests;

/// <summary>A test in real browsers against a real server. It also fails if a page throws a script error.</summary>
public abstract class BrowserTest : IAsyncLifetime
{
    private readonly List<IBrowserContext> contexts = [];
    private readonly ConcurrentQueue<string> scriptErrors = new();
    private WitpServer? own;

    /// <summary>The shared server, unless the test has called <see cref="UseOwnServerAsync"/>.</summary>
    protected WitpServer Server { get; private set; } = null!;

    public async ValueTask InitializeAsync() => Server = await (await TestContext.Current.GetFixture<ServerFixture>())!.GetAsync();

    public async ValueTask DisposeAsync()
    {
        foreach (var context in contexts)
        {
            await context.DisposeAsync();
        }

        TestContext.Current.TestOutputHelper?.WriteLine(Server.Process.Output);
        if (own is not null)
        {
            await own.DisposeAsync();
        }

        GC.SuppressFinalize(this);
        Assert.True(scriptErrors.IsEmpty, string.Join('\n', scriptErrors));
    }

    protected static ILocatorAssertions Expect(ILocator locator) => Assertions.Expect(locator);

    protected static IPageAssertions Expect(IPage page) => Assertions.Expect(page);

    /// <summary>Switches to a new server, for a test that restarts it or needs other settings or an untouched workspace.</summary>
    protected async Task UseOwnServerAsync(params (string Key, string Value)[] settings) => Server = own = await WitpServer.StartAsync(settings);

    /// <summary>Opens <paramref name="path"/> in a new browser, signed in as, for example, "Planner A".</summary>
    protected async Task<IPage> OpenAsync(Role role, string path = "", string who = "A", BrowserNewContextOptions? options = null)
    {
        var member = await Server.MemberAsync(role, who);
        var page = await NewBrowserAsync(options);
        await page.Context.SignInAsync(member);
        await page.GoAsync(path);
        return page;
    }

    /// <summary>A blank page in a browser that is not signed in.</summary>
    protected async Task<IPage> NewBrowserAsync(BrowserNewContextOptions? options = null)
    {
        options ??= new();
        options.BaseURL = Server.Url.ToString();
        options.ViewportSize ??= new() { Width = 1360, Height = 900 };
        var context = await (await TestContext.Current.GetFixture<Chromium>())!.Browser.NewContextAsync(options);
        contexts.Add(context);
        context.SetDefaultTimeout((float)Eventually.Patience.TotalMilliseconds / 2);
        context.WebError += (_, error) => scriptErrors.Enqueue(error.Error);
        if (SlowConnection.EverywhereMilliseconds > 0)
        {
            await context.DelayMessagesAsync(SlowConnection.EverywhereMilliseconds);
        }

        return await context.NewPageAsync();
    }
}
