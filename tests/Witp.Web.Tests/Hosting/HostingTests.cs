using System.Collections.Concurrent;
using System.Net;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Witp.Data.Accounts;

namespace Witp.Web.Tests.Hosting;

public sealed class HostingTests(ServerFixture fixture)
{
    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData("sovle", "'sovle'")]
    [InlineData("serve --port 80", "See: witp serve --help")]
    [InlineData("user role someone@example.test 7", "'7' is not a role")]
    public async Task AUsageErrorExitsWithTwoAndSaysWhatToDo(string arguments, string expected)
    {
        var (exitCode, output) = await WitpProcess.RunAsync(arguments.Split(' '));
        Assert.Equal(2, exitCode);
        Assert.Contains(expected, output);
    }

    [Fact]
    public async Task APortInUseIsExplainedWithoutAStackTrace()
    {
        await using var occupant = await LoopbackApp.StartAsync(_ => { });
        var folder = Directory.CreateTempSubdirectory("witp-test-");

        var (exitCode, output) = await WitpProcess.RunAsync("--urls", occupant.Urls.First(), "--data", folder.FullName);

        folder.Delete(recursive: true);
        Assert.Equal(2, exitCode);
        Assert.Contains("Choose another address with --urls", output);
        Assert.DoesNotContain(" at Microsoft.", output);
    }

    [Fact]
    public async Task BehindAnHttpsProxyRedirectsAndCookiesAreSecure()
    {
        var server = await fixture.GetAsync();
        var member = await server.MemberAsync(Role.Viewer);
        using var proxy = server.Stranger();
        proxy.DefaultRequestHeaders.Add("X-Forwarded-Proto", "https");

        using var redirect = await proxy.GetAsync("runs", Cancel);
        using var signedIn = await proxy.SubmitFormAsync("account/sign-in", ("email", member.Email), ("password", Member.Password));

        Assert.Equal("https", redirect.Headers.Location!.Scheme);
        Assert.Matches("^witp=.*; secure; samesite=lax; httponly", Assert.Single(signedIn.Headers.GetValues("Set-Cookie")));
    }

    [Fact]
    public async Task AFormWithoutItsAntiforgeryTokenGetsAPageThatSaysSo()
    {
        using var browser = (await fixture.GetAsync()).Stranger();
        using var form = new FormUrlEncodedContent([new("_handler", "sign-in")]);

        using var answer = await browser.PostAsync("account/sign-in", form, Cancel);

        Assert.Equal(HttpStatusCode.BadRequest, answer.StatusCode);
        Assert.Contains("That did not go through", await answer.Content.ReadAsStringAsync(Cancel));
    }

    [Fact]
    public async Task OnceConfiguredMetricsReachACollectorAndLogsAreJson()
    {
        var exports = new ConcurrentQueue<string>();
        await using var collector = await LoopbackApp.StartAsync(app =>
            app.MapPost("/v1/metrics", async (HttpRequest request) => exports.Enqueue(await new StreamReader(request.Body).ReadToEndAsync())));

        await using var server = await WitpServer.StartAsync(
            ("OTEL_EXPORTER_OTLP_ENDPOINT", collector.Urls.First()),
            ("OTEL_EXPORTER_OTLP_PROTOCOL", "http/protobuf"),
            ("OTEL_METRIC_EXPORT_INTERVAL", "300"),
            ("Logging:Console:FormatterName", "json"),
            ("Logging:LogLevel:Default", "Information"),
            ("Logging:LogLevel:Microsoft.EntityFrameworkCore", "Warning"));

        await Eventually.TrueAsync(() => exports.Any(export => export.Contains("Witp.Runs", StringComparison.Ordinal)));
        using var entry = JsonDocument.Parse(server.Process.Output.Split('\n').First(line => line.Contains("Now listening", StringComparison.Ordinal)));
        Assert.Equal(server.Url, new Uri(entry.RootElement.GetProperty("State").GetProperty("address").GetString()!));
    }
}
