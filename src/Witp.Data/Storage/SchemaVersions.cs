using System.Data.Common;
using System.Globalization;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;

namespace Witp.Data.Storage;

/// <summary>
/// A schema's version is the number of migrations applied. Both providers have the same migrations in the same order,
/// so the number means the same on either.
/// </summary>
internal static class SchemaVersions
{
    public static Task<string?> PrepareAsync(Database database) => ExplainingFailuresAsync(database, async () =>
    {
        await database.CreateIfMissingAsync();
        await using var hold = await database.HoldForSetupAsync();
        await using var db = database.CreateDbContext();
        var (version, latest) = (await VersionAsync(database), db.Database.GetMigrations().Count());
        string? backup = null;
        if (version > 0 && version < latest)
        {
            backup = Backup.PathIn(database.Folder, string.Create(CultureInfo.InvariantCulture, $"before-schema-{latest}"));
            await Backup.WriteAsync(database, backup);
        }
        if (version < latest)
        {
            await MigrateAsync(database, latest);
        }
        if (database is SqliteDatabase)
        {
            // Readers and the writer then never wait for each other. The file remembers it, but a restored one has forgotten.
            await db.Database.ExecuteSqlRawAsync("PRAGMA journal_mode = WAL");
        }
        return backup;
    });

    /// <summary>The version of the schema, found without a write; 0 for an empty database.</summary>
    /// <exception cref="RefusalException">It has migrations that this program lacks.</exception>
    public static async Task<int> VersionAsync(Database database)
    {
        await using var db = database.CreateDbContext();
        var applied = (await db.Database.GetAppliedMigrationsAsync()).ToList();
        return applied.Except(db.Database.GetMigrations()).Any()
            ? throw RefusalException.Conflict($"{database.Description} comes from a newer version of Witp, and was left untouched. Install that version, or restore a backup from before the upgrade.")
            : applied.Count;
    }

    public static async Task MigrateAsync(Database database, int version)
    {
        await using var db = database.CreateDbContext();
        if (database is SqliteDatabase)
        {
            // A process killed while migrating leaves EF Core's lock row behind, and the next one would wait for it forever.
            await db.Database.ExecuteSqlRawAsync("DROP TABLE IF EXISTS __EFMigrationsLock");
        }
        await db.GetService<IMigrator>().MigrateAsync(db.Database.GetMigrations().ElementAt(version - 1));
    }

    /// <summary>Gives the failures of setting up a database as messages for the person who runs the command.</summary>
    public static async Task<T> ExplainingFailuresAsync<T>(Database database, Func<Task<T>> work)
    {
        try
        {
            return await work();
        }
        catch (Exception error) when (error is DbException or System.Net.Sockets.SocketException || error is InvalidOperationException { InnerException: DbException })
        {
            FullDisk.ThrowIfCauseOf(error);
            throw new RefusalException(Refusal.Invalid, $"Cannot use {database.Description}: {error.GetBaseException().Message}", error);
        }
    }
}
