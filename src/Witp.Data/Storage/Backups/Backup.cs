using System.Globalization;
using Microsoft.EntityFrameworkCore;

namespace Witp.Data.Storage;

/// <summary>A backup is a workspace in one SQLite file, whichever database it came from, and restores into either.</summary>
public static class Backup
{
    /// <summary>A new name in the data folder's <c>backups</c> folder.</summary>
    public static string PathIn(string dataFolder, string occasion) =>
        Path.Combine(dataFolder, "backups", string.Create(CultureInfo.InvariantCulture, $"witp-{DateTime.UtcNow:yyyyMMdd-HHmmss-fff}-{occasion}.db"));

    /// <summary>Copies the workspace as of one moment, while it is in use. The file appears whole or not at all.</summary>
    public static Task WriteAsync(Database source, string path) => SchemaVersions.ExplainingFailuresAsync(source, async () =>
    {
        if (Path.Exists(path))
        {
            throw RefusalException.Conflict($"{path} exists already. Choose another name.");
        }
        if (!await HoldsWorkspaceAsync(source))
        {
            throw RefusalException.NotFound($"There is no workspace in {source.Description}.");
        }
        await ReplaceAsync(Path.GetFullPath(path), source.SnapshotAsync);
        return true;
    });

    /// <summary>Puts a backup in place of the workspace. No server or worker may be using the workspace.</summary>
    /// <returns>Where the replaced workspace was saved, if there was one.</returns>
    public static async Task<string?> RestoreAsync(string path, Database target)
    {
        await using var source = new SqliteDatabase(path);
        await RequireSoundAsync(source);
        return await SchemaVersions.ExplainingFailuresAsync(target, () =>
            target is PostgresDatabase postgres ? RestoreAsync(source, postgres) : RestoreAsync(source, (SqliteDatabase)target));
    }

    /// <summary>Copies a SQLite workspace into an empty PostgreSQL database, all or nothing.</summary>
    /// <returns>The number of rows copied.</returns>
    public static async Task<long> MoveAsync(SqliteDatabase source, PostgresDatabase target)
    {
        await RequireSoundAsync(source);
        await using var occupied = await source.OccupyAsync();
        return await SchemaVersions.ExplainingFailuresAsync(target, async () =>
        {
            await target.CreateIfMissingAsync();
            await using var hold = await target.HoldForSetupAsync();
            return await WorkspaceCopy.ToPostgresAsync(source, target, replace: false);
        });
    }

    private static async Task<string?> RestoreAsync(SqliteDatabase source, PostgresDatabase target)
    {
        await target.CreateIfMissingAsync();
        await using var hold = await target.HoldForSetupAsync();
        if (await WorkspaceCopy.HasOtherClientsAsync(target))
        {
            throw RefusalException.Conflict($"Witp servers or workers are using {target.Description}. Stop them first.");
        }
        string? replaced = null;
        if (await HoldsWorkspaceAsync(target))
        {
            await WriteAsync(target, replaced = PathIn(target.Folder, "before-restore"));
        }
        await WorkspaceCopy.ToPostgresAsync(source, target, replace: true);
        return replaced;
    }

    // The old files are set aside unread: they may be damaged, or from a newer version, which is when people restore.
    private static async Task<string?> RestoreAsync(SqliteDatabase source, SqliteDatabase target)
    {
        if (source.FilePath == target.FilePath)
        {
            throw RefusalException.Invalid($"{source.FilePath} is the workspace itself, not a backup of it.");
        }
        await using var occupied = await target.OccupyAsync();
        await target.DisposeAsync();
        var replaced = File.Exists(target.FilePath) ? PathIn(target.Folder, "before-restore") : null;
        await ReplaceAsync(target.FilePath, async partial =>
        {
            await source.SnapshotAsync(partial);
            if (replaced is not null)
            {
                PrivateFiles.CreateFolder(Path.GetDirectoryName(replaced)!);
                File.Move(target.FilePath, replaced);
            }
            if (replaced is not null && File.Exists(target.FilePath + "-wal"))
            {
                File.Move(target.FilePath + "-wal", replaced + "-wal");
            }
            File.Delete(target.FilePath + "-wal");
            File.Delete(target.FilePath + "-shm");
        });
        return replaced;
    }

    private static async Task ReplaceAsync(string path, Func<string, Task> write)
    {
        var partial = path + ".partial";
        PrivateFiles.CreateFolder(Path.GetDirectoryName(path)!);
        PrivateFiles.Open(partial, FileMode.Create, FileShare.None).Dispose();
        try
        {
            await write(partial);
            using (var written = File.OpenWrite(partial))
            {
                written.Flush(flushToDisk: true);
            }
            File.Move(partial, path);
        }
        finally
        {
            File.Delete(partial);
        }
    }

    private static Task<bool> RequireSoundAsync(SqliteDatabase source) => SchemaVersions.ExplainingFailuresAsync(source, async () =>
    {
        if (!await HoldsWorkspaceAsync(source))
        {
            throw RefusalException.NotFound(File.Exists(source.FilePath) ? $"{source.FilePath} holds no Witp workspace." : $"{source.FilePath} does not exist.");
        }
        await SchemaVersions.VersionAsync(source);
        await using var db = source.CreateDbContext();
        var faults = await db.Database.SqlQueryRaw<string>("PRAGMA integrity_check(1)").ToListAsync();
        return faults is ["ok"] ? true : throw RefusalException.Invalid($"{source.FilePath} is damaged: {faults[0]}");
    });

    private static async Task<bool> HoldsWorkspaceAsync(Database database)
    {
        await using var db = database.CreateDbContext();
        return (await db.Database.GetAppliedMigrationsAsync()).Any();
    }
}
