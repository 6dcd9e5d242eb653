using Witp.Data.Files;
using Witp.Web.Downloads;

namespace Witp.Web.Importing;

/// <summary>Uploaded files, kept on disk until this is disposed.</summary>
internal sealed class Upload : IDisposable
{
    private readonly List<FileStream> stored = [];
    private readonly List<InputFile> files = [];

    public IReadOnlyList<InputFile> Files => files;

    /// <summary>Refuses what is over the limits by its stated size, before any of it is read.</summary>
    /// <param name="sources">The files as they arrive; each is opened once.</param>
    /// <param name="progress">Takes the share that has arrived.</param>
    /// <param name="cancel">Ends the transfer.</param>
    public static async Task<Upload> ReceiveAsync(IReadOnlyList<InputFile> sources, Action<double>? progress, CancellationToken cancel)
    {
        var total = sources.Sum(source => source.Length);
        FileLimits.RequireFiles(sources.Count);
        FileLimits.RequireSize(sources.Count == 1 ? sources[0].Name : "The files", total);
        var upload = new Upload();
        try
        {
            long received = 0;
            foreach (var source in sources)
            {
                var file = await TemporaryFile.CreateAsync(target => CopyAsync(source, target, bytes => progress?.Invoke((double)(received += bytes) / total), cancel));
                upload.stored.Add(file);
                upload.files.Add(InputFile.OnDisk(file.Name, source.Name));
            }
            return upload;
        }
        catch
        {
            upload.Dispose();
            throw;
        }
    }

    public void Dispose() => stored.ForEach(file => file.Dispose());

    private static async Task CopyAsync(InputFile source, Stream target, Action<int> copied, CancellationToken cancel)
    {
        // A browser cannot stream an empty file.
        await using var stream = source.Length == 0 ? Stream.Null : source.Open();
        var buffer = new byte[1 << 16];
        for (int count; (count = await stream.ReadAsync(buffer, cancel)) > 0;)
        {
            await target.WriteAsync(buffer.AsMemory(0, count), cancel);
            copied(count);
        }
    }
}
