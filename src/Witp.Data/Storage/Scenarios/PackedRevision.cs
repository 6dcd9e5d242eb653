using Witp.Data.Tables;

namespace Witp.Data.Storage;

/// <summary>A revision as it is stored: the compressed chunks of each table. The server hands it to a solver's process unopened.</summary>
public sealed record PackedRevision(IReadOnlyDictionary<string, byte[][]> Chunks)
{
    public ScenarioTables Unpack() => ScenarioTables.Empty.With(
        Schema.All.Select(table => new Table(table, Chunks.GetValueOrDefault(table.Name, []).AsParallel().AsOrdered().Select(data => Unpack(data, table)))));

    internal static TableChunk Unpack(byte[] data, TableSchema table)
    {
        using var reader = new BinaryReader(new MemoryStream(Compression.Unpack(data)));
        return TableChunk.Read(reader, table);
    }
}
