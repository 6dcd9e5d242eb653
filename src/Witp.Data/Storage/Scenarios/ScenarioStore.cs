using Microsoft.EntityFrameworkCore;
using Witp.Data.Accounts;
using Witp.Data.Tables;
using Witp.Solver;

namespace Witp.Data.Storage;

/// <summary>Scenarios and their revisions. Roles, merging and the audit log are for the service above it.</summary>
public sealed class ScenarioStore(Database database, LoadCache cache)
{
    private const int BytesPerRow = 16;
    private const int BytesPerNamedRow = 300;

    private readonly ChunkStore chunks = new(database);

    /// <summary>Roughly the memory that a scenario takes, for the cache.</summary>
    public static long BytesOf(Scenario scenario) =>
        (long)BytesPerRow * (scenario.Demand.Count + scenario.Data.Stock.Count + scenario.Data.Arrivals.Count + 4L * scenario.Data.StoreProducts.Length)
        + (long)BytesPerNamedRow * (scenario.Products.Length + scenario.Stores.Length + scenario.Vendors.Length);

    /// <summary>The scenarios whose name has every word of <paramref name="search"/>, last changed first.</summary>
    public async Task<IReadOnlyList<ScenarioRecord>> ListAsync(string? search = null, bool inBin = false)
    {
        await using var db = database.CreateDbContext();
        var all = await db.Set<ScenarioRecord>().AsNoTracking()
            .Where(scenario => (scenario.DeletedAt != null) == inBin)
            .OrderByDescending(scenario => scenario.DeletedAt).ThenByDescending(scenario => scenario.UpdatedAt)
            .ToListAsync();

        // SQLite knows the case of ASCII letters only.
        var words = (search ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return all.FindAll(scenario => words.All(word => scenario.Name.Contains(word, StringComparison.OrdinalIgnoreCase)));
    }

    /// <summary>The scenario, in the bin or not.</summary>
    public async Task<ScenarioRecord?> FindAsync(int id)
    {
        await using var db = database.CreateDbContext();
        return await db.Set<ScenarioRecord>().AsNoTracking().SingleOrDefaultAsync(scenario => scenario.Id == id);
    }

    /// <inheritdoc cref="FindAsync"/>
    /// <exception cref="RefusalException">There is none.</exception>
    public async Task<ScenarioRecord> GetAsync(int id) => await FindAsync(id) ?? throw Missing(id);

    /// <summary>Revisions, newest first.</summary>
    public async Task<IReadOnlyList<Revision>> HistoryAsync(int id, int skip = 0, int take = 50)
    {
        await using var db = database.CreateDbContext();
        return await db.Set<Revision>().AsNoTracking()
            .Where(revision => revision.ScenarioId == id)
            .OrderByDescending(revision => revision.Number).Skip(Math.Max(0, skip)).Take(Math.Max(0, take))
            .ToListAsync();
    }

    public async Task<Revision> GetRevisionAsync(int id, int number)
    {
        await using var db = database.CreateDbContext();
        return await db.Set<Revision>().AsNoTracking().SingleOrDefaultAsync(revision => revision.ScenarioId == id && revision.Number == number)
            ?? throw RefusalException.NotFound($"Scenario {id} has no revision {number}.");
    }

    /// <summary>A revision's tables, shared between callers.</summary>
    public async Task<ScenarioTables> LoadTablesAsync(int id, int number)
    {
        var content = (await GetRevisionAsync(id, number)).Content;
        return await CachedAsync(content, () => chunks.LoadAsync(content));
    }

    /// <summary>A revision as a validated scenario, shared between callers.</summary>
    /// <exception cref="RefusalException">The revision is a draft with problems.</exception>
    public async Task<Scenario> LoadScenarioAsync(int id, int number) => await cache.GetAsync(
        (await GetRevisionAsync(id, number)).Content,
        async () => (await LoadTablesAsync(id, number)).ToScenario(out var problems)
            ?? throw RefusalException.Invalid($"The scenario has problems to fix first. {string.Join(' ', problems.Take(3))}"),
        BytesOf);

    public async Task<PackedRevision> ReadPackedAsync(int id, int number) => await chunks.ReadPackedAsync((await GetRevisionAsync(id, number)).Content);

    public async Task<ScenarioRecord> CreateAsync(string name, ScenarioTables tables, Actor actor, string note, bool isExample = false)
    {
        var scenario = new ScenarioRecord { Name = name, CreatedAt = DateTime.UtcNow, IsExample = isExample };
        await AppendAsync(tables, actor, note, async db =>
        {
            db.Add(scenario);
            await db.SaveChangesAsync();
            return scenario;
        });
        return scenario;
    }

    /// <summary>Adds a revision after <paramref name="expectedHead"/>, and renames the scenario if a name is given.</summary>
    /// <returns>Null, with nothing saved, if someone else has added one first.</returns>
    public Task<Revision?> SaveAsync(int id, int expectedHead, ScenarioTables tables, Actor actor, string note, string? name = null) =>
        AppendAsync(tables, actor, note, async db =>
        {
            var scenario = await TrackAsync(db, id);
            scenario.RequireOutOfBin();
            if (scenario.HeadRevision != expectedHead)
            {
                return null;
            }
            scenario.Name = name ?? scenario.Name;
            return scenario;
        });

    /// <summary>A new scenario that starts from a revision, the newest unless given. It stores no table again, and has no runs.</summary>
    public async Task<ScenarioRecord> CopyAsync(int id, int? revision, string name, Actor actor)
    {
        var source = await GetAsync(id);
        var number = source.RequireRevision(revision);
        return await CreateAsync(name, await LoadTablesAsync(id, number), actor, $"Copied from revision {number} of \"{source.Name}\"");
    }

    public Task<ScenarioRecord> RenameAsync(int id, string name) => database.WriteAsync(async db =>
    {
        var scenario = await TrackAsync(db, id);
        scenario.RequireOutOfBin();
        scenario.Name = name;
        return scenario;
    });

    /// <exception cref="RefusalException">It has an approved plan, or a run that has not ended.</exception>
    public Task<ScenarioRecord> MoveToBinAsync(int id, Actor actor) => database.WriteAsync(async db =>
    {
        var scenario = await TrackAsync(db, id);
        var runs = db.Set<RunRecord>().Where(run => run.ScenarioId == id);
        if (await runs.AnyAsync(run => run.LockedAt != null))
        {
            throw RefusalException.Conflict($"\"{scenario.Name}\" holds the inputs of an approved plan, so it can't be deleted.");
        }
        if (await runs.AnyAsync(run => run.Status <= RunStatus.Running))
        {
            throw RefusalException.Conflict($"\"{scenario.Name}\" has runs that have not ended. Stop them first.");
        }
        (scenario.DeletedAt, scenario.DeletedBy) = (DateTime.UtcNow, actor.Name);
        return scenario;
    });

    public Task<ScenarioRecord> RestoreAsync(int id) => database.WriteAsync(async db =>
    {
        var scenario = await TrackAsync(db, id);
        (scenario.DeletedAt, scenario.DeletedBy) = (null, null);
        return scenario;
    });

    /// <summary>Deletes a scenario in the bin for good, with all that refers to it. Nothing there can be run or approved.</summary>
    public Task<ScenarioRecord> PurgeAsync(int id) => database.WriteAsync(async db =>
    {
        var scenario = await TrackAsync(db, id);
        if (scenario.DeletedAt is null)
        {
            throw RefusalException.Conflict($"\"{scenario.Name}\" is not in the bin.");
        }
        await db.Set<ScenarioRecord>().Where(other => other.Id == id).ExecuteDeleteAsync();
        await ChunkStore.SweepAsync(db);
        return scenario;
    });

    internal static async Task<ScenarioRecord> TrackAsync(WitpDbContext db, int id) =>
        await db.Set<ScenarioRecord>().SingleOrDefaultAsync(scenario => scenario.Id == id) ?? throw Missing(id);

    private static RefusalException Missing(int id) => RefusalException.NotFound($"There is no scenario {id}. It may have been deleted.");

    private Task<ScenarioTables> CachedAsync(string content, Func<Task<ScenarioTables>> load) =>
        cache.GetAsync(content, load, tables => tables.All.Sum(table => (long)table.RowCount * BytesPerRow));

    private async Task<Revision?> AppendAsync(ScenarioTables tables, Actor actor, string note, Func<WitpDbContext, Task<ScenarioRecord?>> target)
    {
        var (content, writeChunks) = await Task.Run(() => chunks.Prepare(tables));
        var revision = await database.WriteAsync(async db =>
        {
            if (await target(db) is not { } scenario)
            {
                return null;
            }
            await writeChunks(db);
            (scenario.UpdatedAt, scenario.UpdatedBy) = (DateTime.UtcNow, actor.Name);
            (scenario.Vendors, scenario.Stores, scenario.Products) = (tables[Schema.Vendors].RowCount, tables[Schema.Stores].RowCount, tables[Schema.Products].RowCount);
            (scenario.Periods, scenario.DemandRows) = ((int)(tables.Setting("periods").Number ?? 0), tables[Schema.Demand].RowCount);
            return db.Add(new Revision
            {
                ScenarioId = scenario.Id,
                Number = ++scenario.HeadRevision,
                AuthorId = actor.Id,
                Author = actor.Name,
                At = scenario.UpdatedAt,
                Note = note,
                Content = content,
            }).Entity;
        });
        if (revision is not null)
        {
            await CachedAsync(content, () => Task.FromResult(tables));
        }
        return revision;
    }
}
