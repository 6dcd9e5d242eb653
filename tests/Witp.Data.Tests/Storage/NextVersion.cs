using System.Reflection;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;
using Microsoft.EntityFrameworkCore.Migrations.Internal;
using Witp.Data.Storage;
using Witp.Testing;

namespace Witp.Data.Tests.Storage;

/// <summary>Opens a workspace as a version of Witp with one more migration would.</summary>
internal static class NextVersion
{
    private const string Id = "99990101000000_Next";

    public static Database Open(TestDatabase workspace) => workspace.Postgres is null
        ? new SqliteDatabase(workspace.Database.Description, AddMigration)
        : new PostgresDatabase(workspace.Folder, workspace.Postgres, AddMigration);

    private static void AddMigration(DbContextOptionsBuilder options) => options.ReplaceService<IMigrationsAssembly, OneMoreMigration>();

#pragma warning disable EF1001 // EF Core has no public way to add a migration to those of an assembly.
    private sealed class OneMoreMigration(ICurrentDbContext context, IDbContextOptions options, IMigrationsIdGenerator ids, IDiagnosticsLogger<DbLoggerCategory.Migrations> logger)
        : MigrationsAssembly(context, options, ids, logger)
    {
        public override IReadOnlyDictionary<string, TypeInfo> Migrations => new SortedList<string, TypeInfo>(base.Migrations.ToDictionary()) { [Id] = typeof(Next).GetTypeInfo() };
    }
#pragma warning restore EF1001

    [Migration(Id)]
    private sealed class Next : Migration
    {
        protected override void Up(MigrationBuilder migrationBuilder) => migrationBuilder.Sql("UPDATE \"Scenarios\" SET \"Name\" = 'Migrated'");
    }
}
