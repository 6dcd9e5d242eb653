using Microsoft.EntityFrameworkCore;

namespace Witp.Data.Storage;

// EF Core keeps one set of migrations for each context type. The constructors without arguments serve `dotnet ef`.

internal sealed class SqliteContext(DbContextOptions options) : WitpDbContext(options)
{
    public SqliteContext()
        : this(new DbContextOptionsBuilder().UseSqlite().Options)
    {
    }
}

internal sealed class PostgresContext(DbContextOptions options) : WitpDbContext(options)
{
    public PostgresContext()
        : this(new DbContextOptionsBuilder().UseNpgsql().Options)
    {
    }
}
