using System.Data;
using System.Data.Common;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;
using Npgsql;

namespace Witp.Data.Storage;

/// <summary>
/// Copies every row between SQLite and PostgreSQL. It goes by the tables that it finds and not by the entity model,
/// so that it also copies an older schema, and a new entity needs no code here.
/// </summary>
internal static class WorkspaceCopy
{
    public static async Task ToSqliteAsync(PostgresDatabase source, string path)
    {
        await using var target = new SqliteDatabase(path);
        await SchemaVersions.MigrateAsync(target, await SchemaVersions.VersionAsync(source));
        await using var postgres = await source.ConnectAsync();
        await using var snapshot = await postgres.BeginTransactionAsync(IsolationLevel.RepeatableRead);
        await using var db = target.CreateDbContext();
        var sqlite = await OpenAsync(db);
        await using var transaction = await sqlite.BeginTransactionAsync();
        await ExecuteAsync(sqlite, "PRAGMA defer_foreign_keys = ON");
        foreach (var table in await TablesAsync(sqlite))
        {
            await using var select = Command(postgres, $"SELECT * FROM {table}");
            await using var rows = await select.ExecuteReaderAsync();
            var names = Enumerable.Range(0, rows.FieldCount).Select(column => $"$p{column}").ToList();
            await using var insert = Command(sqlite, $"INSERT INTO {table} ({ColumnsOf(rows)}) VALUES ({string.Join(", ", names)})");
            while (await rows.ReadAsync())
            {
                insert.Parameters.Clear();
                insert.Parameters.AddRange(names.Select((name, column) => new SqliteParameter(name, rows.GetValue(column))).ToArray());
                await insert.ExecuteNonQueryAsync();
            }
        }
        await transaction.CommitAsync();
    }

    /// <summary>Builds the source's schema and copies its rows in one transaction.</summary>
    /// <returns>The number of rows copied.</returns>
    public static async Task<long> ToPostgresAsync(SqliteDatabase source, PostgresDatabase target, bool replace)
    {
        await using var from = source.CreateDbContext();
        await using var to = target.CreateDbContext();
        var sqlite = await OpenAsync(from);
        await using var postgres = await target.ConnectAsync();
        await using var transaction = await postgres.BeginTransactionAsync();
        if ((await to.Database.GetAppliedMigrationsAsync()).Any())
        {
            await SchemaVersions.VersionAsync(target);
            await ExecuteAsync(postgres, replace
                ? Script(to, (await to.Database.GetAppliedMigrationsAsync()).Last(), Migration.InitialDatabase)
                : throw RefusalException.Conflict($"{target.Description} holds a workspace already. Move into an empty database, before any server or worker starts on it."));
        }
        await ExecuteAsync(postgres, Script(to, Migration.InitialDatabase, to.Database.GetMigrations().ElementAt(await SchemaVersions.VersionAsync(source) - 1)));
        long copied = 0;
        foreach (var table in await TablesAsync(sqlite))
        {
            copied += await ImportAsync(sqlite, postgres, table);
        }
        await AdvanceIdentitiesAsync(postgres);
        await transaction.CommitAsync();
        return copied;
    }

    /// <summary>Whether any node is listening for events, as every server and worker does.</summary>
    public static async Task<bool> HasOtherClientsAsync(PostgresDatabase database)
    {
        await using var connection = await database.ConnectAsync();
        return (await StringsAsync(connection, $"SELECT usename::text FROM pg_stat_activity WHERE datname = current_database() AND application_name = '{PostgresDatabase.ListenerName}'")).Count > 0;
    }

    private static string Script(WitpDbContext db, string from, string to) =>
        db.GetService<IMigrator>().GenerateScript(from, to, MigrationsSqlGenerationOptions.NoTransactions);

    private static async Task<long> ImportAsync(DbConnection sqlite, NpgsqlConnection postgres, string table)
    {
        string columns;
        (Type Type, string Name)[] types;
        await using (var describe = Command(postgres, $"SELECT * FROM {table} LIMIT 0"))
        await using (var shape = await describe.ExecuteReaderAsync())
        {
            columns = ColumnsOf(shape);
            types = [.. Enumerable.Range(0, shape.FieldCount).Select(column => (shape.GetFieldType(column), shape.GetDataTypeName(column).Split('(')[0]))];
        }
        await using var select = Command(sqlite, $"SELECT {columns} FROM {table}");
        await using var rows = await select.ExecuteReaderAsync();
        await using var import = await postgres.BeginBinaryImportAsync($"COPY {table} ({columns}) FROM STDIN (FORMAT BINARY)");
        while (await rows.ReadAsync())
        {
            await import.StartRowAsync();
            for (var column = 0; column < types.Length; column++)
            {
                await (rows.IsDBNull(column) ? import.WriteNullAsync() : import.WriteAsync(ValueOf(rows, column, types[column].Type), types[column].Name));
            }
        }
        return (long)await import.CompleteAsync();
    }

    private static object ValueOf(DbDataReader row, int column, Type type) =>
        type == typeof(Guid) ? row.GetGuid(column)
        : type == typeof(DateTime) ? DateTime.SpecifyKind(row.GetDateTime(column), DateTimeKind.Utc)
        : type == typeof(DateOnly) ? row.GetFieldValue<DateOnly>(column)
        : type == typeof(TimeSpan) ? row.GetFieldValue<TimeSpan>(column)
        : Convert.ChangeType(row.GetValue(column), type, System.Globalization.CultureInfo.InvariantCulture);

    private static async Task AdvanceIdentitiesAsync(NpgsqlConnection postgres)
    {
        const string Statements = """
            SELECT format('SELECT setval(pg_get_serial_sequence(%L, %L), max(%I)) FROM %I', quote_ident(table_name), column_name, column_name, table_name)
            FROM information_schema.columns WHERE table_schema = current_schema() AND is_identity = 'YES'
            """;
        foreach (var statement in await StringsAsync(postgres, Statements))
        {
            await ExecuteAsync(postgres, statement);
        }
    }

    /// <summary>The quoted names of the workspace's tables, each after those that it refers to.</summary>
    private static async Task<List<string>> TablesAsync(DbConnection sqlite)
    {
        var ordered = new List<string>();
        var seen = new HashSet<string>();
        async Task VisitAsync(string table)
        {
            if (seen.Add(table))
            {
                foreach (var parent in await StringsAsync(sqlite, $"SELECT \"table\" FROM pragma_foreign_key_list({Quote(table, '\'')})"))
                {
                    await VisitAsync(parent);
                }
                ordered.Add(Quote(table, '"'));
            }
        }
        foreach (var table in await StringsAsync(sqlite, "SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT GLOB 'sqlite_*' AND name NOT GLOB '__EF*'"))
        {
            await VisitAsync(table);
        }
        return ordered;
    }

    private static string Quote(string name, char mark) => mark + name.Replace($"{mark}", $"{mark}{mark}", StringComparison.Ordinal) + mark;

    private static string ColumnsOf(DbDataReader rows) => string.Join(", ", Enumerable.Range(0, rows.FieldCount).Select(column => Quote(rows.GetName(column), '"')));

    private static async Task<DbConnection> OpenAsync(WitpDbContext db)
    {
        await db.Database.OpenConnectionAsync();
        return db.Database.GetDbConnection();
    }

    private static DbCommand Command(DbConnection connection, string sql)
    {
        var command = connection.CreateCommand();
        command.CommandText = sql;
        return command;
    }

    private static async Task ExecuteAsync(DbConnection connection, string sql)
    {
        await using var command = Command(connection, sql);
        await command.ExecuteNonQueryAsync();
    }

    private static async Task<List<string>> StringsAsync(DbConnection connection, string sql)
    {
        await using var command = Command(connection, sql);
        await using var rows = await command.ExecuteReaderAsync();
        return [.. rows.Cast<IDataRecord>().Select(row => row.GetString(0))];
    }
}
