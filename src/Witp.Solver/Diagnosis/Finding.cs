namespace Witp.Solver;

/// <summary>What a finding is about. Those up to <see cref="Conflict"/> rule out a plan; the rest are warnings.</summary>
public enum FindingKind
{
    /// <summary>A store runs out before its first delivery, or can never have one.</summary>
    LateDelivery,

    /// <summary>A product cannot reach the warehouse in time.</summary>
    LateSupply,
    StoreSpace,
    WarehouseSpace,
    Aisles,
    Workload,

    /// <summary>Limits that cannot be kept together, or not with whole cases.</summary>
    Conflict,

    /// <summary>A unit or a case does not fit a truck.</summary>
    Oversized,

    /// <summary>A store, product, vendor or limit plays no part.</summary>
    Unused,

    /// <summary>A figure is far from the others of its kind.</summary>
    Outlier,
}

/// <summary>Why no plan exists, or what is probably a mistake in the data.</summary>
/// <param name="Message">In a planner's words, with dates where the scenario has them.</param>
/// <param name="Remedy">The smallest change that would help.</param>
/// <param name="Cell">The cell to look at.</param>
public sealed record Finding(FindingKind Kind, string Message, string Remedy, CellReference Cell)
{
    public bool RulesOutPlan => Kind <= FindingKind.Conflict;

    /// <summary>The alternatives that <see cref="Remedy"/> puts in words.</summary>
    internal Change[] Changes { get; init; } = [];

    /// <summary>A finding that any one of the changes removes; null stands for one that does not apply.</summary>
    internal static Finding Of(FindingKind kind, string message, CellReference cell, Wording words, params Change?[] alternatives)
    {
        Change[] changes = [.. alternatives.OfType<Change>()];
        var remedy = string.Join(", or ", changes.Select(change => change.Describe(words)));
        return new Finding(kind, message, $"{Wording.Capitalized(remedy)}.", cell) { Changes = changes };
    }
}
