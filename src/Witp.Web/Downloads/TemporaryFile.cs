using Witp.Data;

namespace Witp.Web.Downloads;

/// <summary>Scratch space for uploads and downloads, which can be too big for memory.</summary>
internal static class TemporaryFile
{
    /// <summary>A file that only this user can read, filled by <paramref name="fill"/>, rewound, and deleted when it is closed.</summary>
    public static async Task<FileStream> CreateAsync(Func<Stream, Task> fill)
    {
        FileStream? file = null;
        try
        {
            file = new FileStream(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0, FileOptions.DeleteOnClose);
            await fill(file);
            file.Position = 0;
            return file;
        }
        catch (Exception error)
        {
            file?.Dispose();

            // "No space left on device", on Unix and on Windows.
            if (error is IOException && (error.HResult & 0xFFFF) is 28 or 112)
            {
                throw new RefusalException(Refusal.OutOfSpace, "The server's disk has no room for the file. Nothing was changed.", error);
            }
            throw;
        }
    }
}
