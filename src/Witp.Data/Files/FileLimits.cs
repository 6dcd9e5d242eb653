using static System.FormattableString;

namespace Witp.Data.Files;

/// <summary>How much one import may hold. Larger inputs are refused before they are read.</summary>
public static class FileLimits
{
    public const long Megabyte = 1 << 20;
    public const long MostBytes = 1024 * Megabyte;
    public const long MostUnpackedBytes = 2048 * Megabyte;
    public const int MostRows = 20_000_000;
    public const int MostFiles = 200;

    /// <summary>For what must be held in memory: a workbook inside a zip, and a workbook's list of texts.</summary>
    internal const long MostBytesInMemory = 256 * Megabyte;

    public static string Summary { get; } =
        Invariant($"{MostBytes / Megabyte:N0} MB ({MostUnpackedBytes / Megabyte:N0} MB unpacked), {MostFiles} files, {MostRows / 1_000_000} million rows and {Solver.Scenario.MaxPeriods:N0} periods");

    public static void RequireSize(string what, long bytes, long most = MostBytes)
    {
        if (bytes > most)
        {
            throw RefusalException.Invalid(Invariant($"{what}: {(bytes + Megabyte - 1) / Megabyte:N0} MB is over the limit of {most / Megabyte:N0} MB."));
        }
    }

    public static void RequireFiles(int count)
    {
        if (count > MostFiles)
        {
            throw RefusalException.Invalid($"There are more than {MostFiles} files or sheets, which is the limit for one import.");
        }
    }

    internal static void RequireRows(string what, long rows)
    {
        if (rows > MostRows)
        {
            throw RefusalException.Invalid(Invariant($"{what}: more than {MostRows:N0} rows, which is the limit for one import."));
        }
    }
}
