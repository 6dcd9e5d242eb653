using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using Witp.Data.Tables;
using Manifest = System.Collections.Generic.Dictionary<string, string[]>;

namespace Witp.Data.Storage;

/// <summary>
/// Stores a set of tables as its chunks plus a manifest, a further chunk that lists each table's. An edit shares all
/// other chunks with its revision, in memory too, so saving it packs and writes one chunk and the manifest.
/// </summary>
internal sealed class ChunkStore(Database database)
{
    private readonly ConditionalWeakTable<TableChunk, string> hashOf = [];
    private readonly ConcurrentDictionary<(TableSchema Table, string Hash), WeakReference<TableChunk>> inMemory = [];

    /// <summary>Packs what is new, which is the slow part, and gives the step that writes it within <see cref="Database.WriteAsync"/>.</summary>
    public (string Content, Func<WitpDbContext, Task> WriteAsync) Prepare(ScenarioTables tables)
    {
        var chunks = tables.All.SelectMany(table => table.Chunks.Select(chunk => (table.Schema, Chunk: chunk))).ToList();
        var packed = new ConcurrentDictionary<string, StoredChunk>();
        Parallel.ForEach(chunks.Where(piece => !hashOf.TryGetValue(piece.Chunk, out _)), piece =>
        {
            var stored = Pack(piece.Chunk, piece.Schema);
            packed[stored.Hash] = stored;
            Remember(piece.Chunk, piece.Schema, stored.Hash);
        });
        var manifest = StoredChunk.Of(JsonSerializer.SerializeToUtf8Bytes(
            tables.All.Where(table => table.RowCount > 0).ToDictionary(table => table.Schema.Name, table => table.Chunks.Select(HashOf))));
        packed[manifest.Hash] = manifest;
        ForgetCollected();
        return (manifest.Hash, WriteAsync);

        // A chunk known by its hash may have been purged since, or never written, so the database is asked about all.
        async Task WriteAsync(WitpDbContext db)
        {
            List<string> hashes = [manifest.Hash, .. chunks.Select(piece => HashOf(piece.Chunk))];
            var present = await db.Set<StoredChunk>().Where(chunk => hashes.Contains(chunk.Hash)).Select(chunk => chunk.Hash).ToHashSetAsync();
            foreach (var (index, hash) in hashes.Index().Where(item => present.Add(item.Item)))
            {
                db.Add(packed.GetValueOrDefault(hash) ?? Pack(chunks[index - 1].Chunk, chunks[index - 1].Schema));
            }
        }
    }

    public async Task<ScenarioTables> LoadAsync(string content)
    {
        await using var db = database.CreateDbContext();
        var manifest = await ManifestAsync(db, content);
        var wanted = Schema.All.SelectMany(table => manifest.GetValueOrDefault(table.Name, []).Select(hash => (Table: table, Hash: hash))).Distinct().ToList();
        var chunks = new ConcurrentDictionary<(TableSchema, string), TableChunk>();
        foreach (var key in wanted)
        {
            if (inMemory.TryGetValue(key, out var weak) && weak.TryGetTarget(out var chunk))
            {
                chunks[key] = chunk;
            }
        }
        wanted.RemoveAll(key => chunks.ContainsKey(key));
        var data = await ReadAsync(db, wanted.Select(key => key.Hash));
        Parallel.ForEach(wanted, key => Remember(chunks[key] = PackedRevision.Unpack(data[key.Hash], key.Table), key.Table, key.Hash));
        ForgetCollected();
        return ScenarioTables.Empty.With(Schema.All.Select(table => new Table(table, manifest.GetValueOrDefault(table.Name, []).Select(hash => chunks[(table, hash)]))));
    }

    public async Task<PackedRevision> ReadPackedAsync(string content)
    {
        await using var db = database.CreateDbContext();
        var manifest = await ManifestAsync(db, content);
        var data = await ReadAsync(db, manifest.Values.SelectMany(hashes => hashes));
        return new(manifest.ToDictionary(table => table.Key, table => Array.ConvertAll(table.Value, hash => data[hash])));
    }

    /// <summary>Deletes the chunks that no revision lists. Within <see cref="Database.WriteAsync"/>, no save can be about to list one.</summary>
    public static async Task SweepAsync(WitpDbContext db)
    {
        var unused = await db.Set<StoredChunk>().Select(chunk => chunk.Hash).ToHashSetAsync();
        var manifests = db.Set<StoredChunk>().AsNoTracking().Where(chunk => db.Set<Revision>().Any(revision => revision.Content == chunk.Hash));
        await foreach (var manifest in manifests.AsAsyncEnumerable())
        {
            unused.Remove(manifest.Hash);
            unused.ExceptWith(Parse(manifest.Data).Values.SelectMany(hashes => hashes));
        }
        foreach (var batch in unused.Chunk(500))
        {
            await db.Set<StoredChunk>().Where(chunk => batch.Contains(chunk.Hash)).ExecuteDeleteAsync();
        }
    }

    private static StoredChunk Pack(TableChunk chunk, TableSchema table)
    {
        using var buffer = new MemoryStream();
        using var writer = new BinaryWriter(buffer);
        chunk.Write(writer, table);
        return StoredChunk.Of(buffer.GetBuffer().AsSpan(0, (int)buffer.Length));
    }

    private static Manifest Parse(byte[] data) => JsonSerializer.Deserialize<Manifest>(Compression.Unpack(data))!;

    private static async Task<Manifest> ManifestAsync(WitpDbContext db, string content) => Parse((await ReadAsync(db, [content]))[content]);

    private static async Task<Dictionary<string, byte[]>> ReadAsync(WitpDbContext db, IEnumerable<string> hashes)
    {
        var wanted = hashes.Distinct().ToList();
        var found = await db.Set<StoredChunk>().AsNoTracking().Where(chunk => wanted.Contains(chunk.Hash)).ToDictionaryAsync(chunk => chunk.Hash, chunk => chunk.Data);
        return found.Count == wanted.Count ? found : throw RefusalException.NotFound("This revision's data is gone. Its scenario may just have been deleted for good.");
    }

    private string HashOf(TableChunk chunk) => hashOf.TryGetValue(chunk, out var hash) ? hash : throw new InvalidOperationException("The chunk was not packed.");

    private void Remember(TableChunk chunk, TableSchema table, string hash)
    {
        hashOf.AddOrUpdate(chunk, hash);
        inMemory[(table, hash)] = new(chunk);
    }

    private void ForgetCollected()
    {
        foreach (var entry in inMemory.Where(entry => !entry.Value.TryGetTarget(out _)))
        {
            inMemory.TryRemove(entry);
        }
    }
}
