using System.CommandLine;
using System.Globalization;
using Witp.Data;
using Witp.Data.Storage;
using Witp.Web.Hosting;

namespace Witp.Web.Storage;

internal sealed class MoveCommand : ICommand
{
    public Command Create()
    {
        var to = new Option<string?>("--to")
        {
            Description = "The connection string of an empty PostgreSQL database. Default: the ConnectionStrings:Postgres setting.",
            HelpName = "CONNECTION",
        };
        var data = DataFolder.CreateOption();
        var command = new Command("move", "Copies the whole SQLite workspace to PostgreSQL. Stop the server first.") { to, data };
        command.SetAction(async (parsed, _) =>
        {
            var configuration = DataFolder.Configuration(parsed.GetValue(data));
            var folder = DataFolder.In(configuration);
            await using var source = SqliteDatabase.In(folder);
            await using var target = Database.Open(folder, parsed.GetValue(to) ?? configuration.GetConnectionString("Postgres")) as PostgresDatabase
                ?? throw RefusalException.Invalid("Name the PostgreSQL database with --to, or in the ConnectionStrings:Postgres setting.");
            var rows = await Backup.MoveAsync(source, target);
            Console.WriteLine(string.Create(CultureInfo.InvariantCulture, $"Copied {rows:N0} rows to {target.Description}. {source.FilePath} is unchanged."));
            Console.WriteLine("Servers and workers use it once their ConnectionStrings:Postgres setting names it.");
        });
        return command;
    }
}
