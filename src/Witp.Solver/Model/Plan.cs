using System.Collections.Immutable;

namespace Witp.Solver;

/// <summary>What ships when, and who works. A shipment's period is the one in which the warehouse handles it.</summary>
/// <param name="Inbound">Shipments by vendor.</param>
/// <param name="Outbound">Shipments by store.</param>
/// <param name="Putaway">The workers who put inbound goods away.</param>
/// <param name="Picking">The workers who pick outbound goods.</param>
public sealed record Plan(FlowTable Inbound, FlowTable Outbound, Crew Putaway, Crew Picking);

/// <summary>The workers of one activity: the same permanent ones throughout, and temporary ones by period.</summary>
public sealed record Crew(int Permanent, ImmutableArray<int> Temporary);
