namespace Witp.Data.Storage;

/// <summary>Creates files that only their owner can read: a workspace and its backups hold sign-in keys and password hashes.</summary>
internal static class PrivateFiles
{
    public static void CreateFolder(string path) => _ = File.Exists(path)
        ? throw RefusalException.Invalid($"{path} is a file, and a folder is needed.")
        : Explained(path, () => Directory.CreateDirectory(path));

    public static FileStream Open(string path, FileMode mode, FileShare share)
    {
        var options = new FileStreamOptions { Mode = mode, Access = FileAccess.ReadWrite, Share = share };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }
        return Explained(path, () => new FileStream(path, options));
    }

    private static T Explained<T>(string path, Func<T> create)
    {
        try
        {
            return create();
        }
        catch (Exception error) when (error is UnauthorizedAccessException || (error is IOException && !File.Exists(path)))
        {
            throw RefusalException.Invalid($"Cannot write to {path}: {error.Message}");
        }
    }
}
