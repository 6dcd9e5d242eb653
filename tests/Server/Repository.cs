namespace Witp.Testing;

public static class Repository
{
    private static readonly string Root = FindRoot(new(AppContext.BaseDirectory));

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    /// <summary>The fenced blocks of one language in a Markdown file.</summary>
    public static IEnumerable<string> CodeBlocks(string relative, string language) =>
        File.ReadAllText(PathOf(relative)).Split($"```{language}\n").Skip(1).Select(rest => rest[..rest.IndexOf("```", StringComparison.Ordinal)]);

    private static string FindRoot(DirectoryInfo folder) => File.Exists(Path.Combine(folder.FullName, "Witp.sln")) ? folder.FullName : FindRoot(folder.Parent!);
}
