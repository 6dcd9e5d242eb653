namespace Witp.Data.Storage;

/// <summary>How an attempt ended.</summary>
public sealed record RunOutcome(RunStatus Status, string? Message = null)
{
    /// <inheritdoc cref="RunRecord.Explanation"/>
    public string? Explanation { get; init; }

    /// <summary>The last word on plans that are saved already.</summary>
    public IReadOnlyList<PlanRecord> Headlines { get; init; } = [];
}
