using System.Security.Cryptography;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Witp.Data.Storage;

/// <summary>Compressed bytes, named by the hash of what they unpack to, and stored once for all revisions.</summary>
internal sealed class StoredChunk
{
    public required string Hash { get; init; }
    public required byte[] Data { get; init; }

    public static StoredChunk Of(ReadOnlySpan<byte> content) =>
        new() { Hash = Convert.ToHexStringLower(SHA256.HashData(content)), Data = Compression.Pack(content) };
}

internal sealed class StoredChunkConfiguration : IEntityTypeConfiguration<StoredChunk>
{
    public void Configure(EntityTypeBuilder<StoredChunk> builder) => builder.ToTable("Chunks").HasKey(chunk => chunk.Hash);
}
