using System.Text;
using static System.FormattableString;

namespace Witp.Data.Import;

/// <summary>The part of an <see cref="ImportMapping"/> that can settle a problem.</summary>
public enum Remedy
{
    Columns,
    Encoding,
    DecimalMark,
    DateOrder,
    Calendar,
    OutsideDates,
    FirstPeriod,
    Returns,
    CreateMissing,
    RoundUpToCases,
}

/// <summary>Why files cannot be imported as they are, and where.</summary>
public sealed record ImportProblem(string Message)
{
    /// <summary>An import stops looking after this many.</summary>
    public const int MostListed = Tables.TableChecks.MostProblems;

    public string? File { get; init; }
    public string? Sheet { get; init; }

    /// <summary>The scenario's table, for a problem that lies in no file.</summary>
    public string? Table { get; init; }

    /// <summary>As a spreadsheet numbers it.</summary>
    public int? Row { get; init; }
    public string? Column { get; init; }
    public string? Value { get; init; }
    public Remedy? Remedy { get; init; }

    public override string ToString()
    {
        var text = new StringBuilder(File ?? Table);
        text.Append(Sheet is null ? "" : $", sheet {Sheet}").Append(Row is null ? "" : Invariant($", row {Row}"));
        text.Append(Column is null ? "" : Row is null ? $", {Column}" : $", column {Column}").Append(Value is null ? "" : $", \"{Value}\"");
        return text.Append(text.Length > 0 ? ": " : "").Append(Message).ToString();
    }
}

/// <summary>Files that cannot be imported. The message lists the first problems.</summary>
public sealed class ImportException(IReadOnlyList<ImportProblem> problems)
    : RefusalException(Refusal.Invalid, string.Join('\n', problems.Take(20)) + (problems.Count > 20 ? "\nThere are more." : ""))
{
    public IReadOnlyList<ImportProblem> Problems { get; } = problems;
}

/// <summary>What an import is doing, and how far it is, from 0 to 1.</summary>
public readonly record struct ImportProgress(string Activity, double Done);
