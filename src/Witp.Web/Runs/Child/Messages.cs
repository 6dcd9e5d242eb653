using System.Text.Json.Serialization;
using Witp.Data.Storage;
using Witp.Solver;

namespace Witp.Web.Runs.Child;

/// <summary>What a supervisor and its solver process say to each other.</summary>
[JsonDerivedType(typeof(Job), "job")]
[JsonDerivedType(typeof(StopRequest), "stop")]
[JsonDerivedType(typeof(Progressed), "progress")]
[JsonDerivedType(typeof(Checkpoint), "checkpoint")]
[JsonDerivedType(typeof(Ended), "ended")]
[JsonDerivedType(typeof(Crashed), "crashed")]
internal abstract record Message;

/// <summary>All that the solver process needs; it never opens the database.</summary>
internal sealed record Job : Message
{
    public required PackedRevision Revision { get; init; }
    public string? Variation { get; init; }
    public RunKind Kind { get; init; }
    public SolveMethod Method { get; init; }
    public double TimeLimitSeconds { get; init; }
    public double Gap { get; init; }
    public int Seed { get; init; }
    public long? Iterations { get; init; }
    public int Threads { get; init; }
    public IReadOnlyList<byte[]> WarmStarts { get; init; } = [];

    // What earlier attempts left.
    public byte[]? SavedSequential { get; init; }
    public double? SavedWitpCost { get; init; }
    public double SecondsSpent { get; init; }
    public double KnownBound { get; init; }
}

internal sealed record StopRequest : Message;

internal sealed record Progressed(RunProgress Progress) : Message;

internal sealed record Checkpoint(IReadOnlyList<PackedPlan> Plans) : Message;

internal sealed record Ended(RunOutcome Outcome) : Message;

/// <summary>The solver threw something unforeseen; the trace is for the server's log.</summary>
internal sealed record Crashed(string Trace) : Message;
