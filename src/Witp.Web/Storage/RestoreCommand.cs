using System.CommandLine;
using Witp.Data;
using Witp.Data.Storage;
using Witp.Web.Hosting;

namespace Witp.Web.Storage;

internal sealed class RestoreCommand : ICommand
{
    public Command Create()
    {
        var file = new Argument<string>("FILE") { Description = "A file from witp backup." };
        var data = DataFolder.CreateOption();
        var command = new Command("restore", "Replaces the workspace with a backup, and keeps what it replaced. Stop the server first.") { file, data };
        command.SetAction(async (parsed, _) =>
        {
            await using var database = StorageSetup.Open(DataFolder.Configuration(parsed.GetValue(data)));
            var path = parsed.GetRequiredValue(file) is { Length: > 0 } given ? Path.GetFullPath(given) : throw RefusalException.Invalid("Name the backup to restore.");
            var replaced = await Backup.RestoreAsync(path, database);
            Console.WriteLine($"Restored {path} to {database.Description}.");
            if (replaced is not null)
            {
                Console.WriteLine($"The workspace that it replaced is in {replaced}.");
            }
        });
        return command;
    }
}
