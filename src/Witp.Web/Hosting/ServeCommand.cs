using System.CommandLine;
using Witp.Data;
using Witp.Web.Accounts;

namespace Witp.Web.Hosting;

internal sealed class ServeCommand : ICommand
{
    public Command Create()
    {
        var urls = new Option<string?>("--urls")
        {
            Description = $"Addresses to listen on, separated by semicolons. Default: {WebServer.DefaultUrl}.",
            HelpName = "URLS",
        };
        var data = DataFolder.CreateOption();
        var command = new Command("serve", "Starts the web app.") { urls, data };
        command.SetAction((parsed, _) => ServeAsync(parsed.GetValue(urls), parsed.GetValue(data)));
        return command;
    }

    private static async Task ServeAsync(string? urls, string? data)
    {
        await using var app = WebServer.Build(DataFolder.Configuration(data), urls);
        try
        {
            await app.StartAsync();
        }
        catch (Exception error) when (error is IOException or FormatException or System.Net.Sockets.SocketException)
        {
            throw RefusalException.Invalid($"{error.Message} Choose another address with --urls.");
        }

        Console.WriteLine($"Witp is running at {PublicAddress.Of(app)}");
        Console.WriteLine($"Its data is in {DataFolder.In(app.Configuration)}. Press Ctrl+C to stop.");
        if (await app.Services.GetRequiredService<PasswordService>().CreateSetupLinkAsync() is { } secret)
        {
            Console.WriteLine($"\nOpen this one-time link to create the administrator:\n\n  {PublicAddress.Of(app)}{PasswordService.PathOf(secret)}\n");
        }

        await app.WaitForShutdownAsync();
    }
}
