namespace Witp.Data.Files;

/// <summary>A file to import, under the name that its owner knows it by. It is opened more than once.</summary>
public sealed record InputFile(string Name, long Length, Func<Stream> Open)
{
    private static readonly string[] TableExtensions = [".csv", ".tsv", ".tab", ".txt", ".xlsx", ".xlsm", ".xls"];

    public static InputFile OnDisk(string path, string? name = null) =>
        new(name ?? Path.GetFileName(path), new FileInfo(new FileInfo(path).ResolveLinkTarget(returnFinalTarget: true)?.FullName ?? path).Length,
            () => new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete));

    public static InputFile InMemory(string name, byte[] content) => new(name, content.Length, () => new MemoryStream(content, writable: false));

    /// <summary>The file at a path, or the table files in the folder there.</summary>
    public static IReadOnlyList<InputFile> At(string path)
    {
        try
        {
            if (!Directory.Exists(path))
            {
                return File.Exists(path) ? [OnDisk(path)] : throw RefusalException.Invalid($"{path}: there is no such file or folder.");
            }
            var paths = Directory.GetFiles(path);
            Array.Sort(paths, StringComparer.Ordinal);
            return Array.ConvertAll(Array.FindAll(paths, MayHoldTable), file => OnDisk(file)) is { Length: > 0 } files
                ? files
                : throw RefusalException.Invalid($"{path}: the folder has no CSV files or workbooks.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new RefusalException(Refusal.Invalid, $"{path} cannot be read: {error.Message}", error);
        }
    }

    /// <summary>Leaves out other kinds of file, and those that macOS and Office put beside the real ones.</summary>
    internal static bool MayHoldTable(string path) =>
        Path.GetFileName(path) is not (['.', ..] or ['~', '$', ..])
        && !path.Contains("__MACOSX", StringComparison.Ordinal)
        && Array.IndexOf(TableExtensions, Path.GetExtension(path).ToLowerInvariant()) >= 0;
}
