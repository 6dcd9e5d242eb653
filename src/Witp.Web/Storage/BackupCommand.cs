using System.CommandLine;
using Witp.Data.Storage;
using Witp.Web.Hosting;

namespace Witp.Web.Storage;

internal sealed class BackupCommand : ICommand
{
    public Command Create()
    {
        var file = new Argument<string?>("FILE") { Description = "The file to write. Default: a dated one in the data folder's backups folder.", Arity = ArgumentArity.ZeroOrOne };
        var data = DataFolder.CreateOption();
        var command = new Command("backup", "Copies the whole workspace to one file, also while the server runs, and prints the file's path.") { file, data };
        command.SetAction(async (parsed, _) =>
        {
            await using var database = StorageSetup.Open(DataFolder.Configuration(parsed.GetValue(data)));
            var path = parsed.GetValue(file) is { Length: > 0 } given ? Path.GetFullPath(given) : Backup.PathIn(database.Folder, "backup");
            await Backup.WriteAsync(database, path);
            Console.WriteLine(path);
        });
        return command;
    }
}
