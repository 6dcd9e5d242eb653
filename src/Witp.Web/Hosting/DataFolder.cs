using System.CommandLine;

namespace Witp.Web.Hosting;

/// <summary>The folder that holds the workspace, and the configuration that goes with it.</summary>
internal static class DataFolder
{
    private const string Key = "Witp:Data";

    public static Option<string?> CreateOption() => new("--data")
    {
        Description = "The folder that holds the workspace. Default: Witp in your user's data folder.",
        HelpName = "DIR",
    };

    /// <summary>The full path of the data folder in a configuration from <see cref="Configuration"/>.</summary>
    public static string In(IConfiguration configuration) => configuration[Key]!;

    /// <summary>
    /// The program's appsettings.json, then the data folder's, which survives an upgrade, then the environment.
    /// </summary>
    /// <param name="option">The value of <c>--data</c>, if it was given.</param>
    public static IConfigurationRoot Configuration(string? option)
    {
        var installed = Path.Combine(AppContext.BaseDirectory, "appsettings.json");
        var configured = new ConfigurationBuilder().AddJsonFile(installed, optional: true).AddEnvironmentVariables().Build()[Key];
        var folder = Path.GetFullPath(option ?? (string.IsNullOrWhiteSpace(configured) ? Default() : configured));
        try
        {
            return new ConfigurationBuilder()
                .AddJsonFile(installed, optional: true)
                .AddJsonFile(Path.Combine(folder, "appsettings.json"), optional: true)
                .AddEnvironmentVariables()
                .AddInMemoryCollection([new(Key, folder)])
                .Build();
        }
        catch (InvalidDataException error)
        {
            throw Data.RefusalException.Invalid($"{error.Message} {error.GetBaseException().Message}");
        }
    }

    private static string Default() =>
        Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify), "Witp");
}
