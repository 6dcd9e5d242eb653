namespace Witp.Data.Export;

/// <summary>A file that is written under another name, so that a failure never leaves half of it in place of an old one.</summary>
internal sealed class PendingFile : IDisposable
{
    private readonly string path;
    private readonly FileStream stream;

    public PendingFile(string path)
    {
        this.path = Path.GetFullPath(path);
        var folder = Directory.CreateDirectory(Path.GetDirectoryName(this.path)!).FullName;
        stream = new FileStream(Path.Combine(folder, $".witp-{Path.GetRandomFileName()}.part"), FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0);
    }

    public Stream Stream => stream;

    public void Commit()
    {
        stream.Dispose();
        File.Move(stream.Name, path, overwrite: true);
    }

    public void Dispose()
    {
        stream.Dispose();
        File.Delete(stream.Name);
    }
}
