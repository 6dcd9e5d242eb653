namespace Witp.Solver;

/// <summary>A place in a scenario's tables, by the table and column names of the file format.</summary>
/// <param name="Table">Such as <c>stores</c>.</param>
/// <param name="Row">The position in the table's list in <see cref="ScenarioData"/>, from 0; null for settings and whole tables.</param>
/// <param name="Column">Such as <c>space</c>; for the settings, the setting's name.</param>
public sealed record CellReference(string Table, int? Row = null, string? Column = null);

/// <summary>Why data is not a valid scenario.</summary>
public sealed record ScenarioProblem(CellReference Cell, string Message)
{
    /// <summary>Whether rounding demand up to whole cases would settle it.</summary>
    public bool IsBrokenCase { get; init; }

    public override string ToString() =>
        $"{Cell.Table}{(Cell.Row is { } row ? $", row {row + 1}" : "")}{(Cell.Column is { } column ? $", {column}" : "")}: {Message}";
}

public sealed class ScenarioException(IReadOnlyList<ScenarioProblem> problems) : Exception(string.Join('\n', problems.Take(20)))
{
    public IReadOnlyList<ScenarioProblem> Problems { get; } = problems;
}
