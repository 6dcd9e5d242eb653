using ZstdSharp;

namespace Witp.Data.Storage;

internal static class Compression
{
    public static byte[] Pack(ReadOnlySpan<byte> data)
    {
        using var compressor = new Compressor(level: 3);
        compressor.SetParameter(ZstdSharp.Unsafe.ZSTD_cParameter.ZSTD_c_checksumFlag, 1);
        return compressor.Wrap(data).ToArray();
    }

    /// <exception cref="InvalidDataException">The data was damaged in storage.</exception>
    public static byte[] Unpack(ReadOnlySpan<byte> packed)
    {
        try
        {
            using var decompressor = new Decompressor();
            var data = new byte[Decompressor.GetDecompressedSize(packed)];
            decompressor.Unwrap(packed, data);
            return data;
        }
        catch (ZstdException error)
        {
            throw new InvalidDataException("Stored data is damaged. Restore a backup.", error);
        }
    }
}
