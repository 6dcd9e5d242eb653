using Microsoft.EntityFrameworkCore;
using Witp.Solver;

namespace Witp.Data.Storage;

/// <summary>Reads saved plans. Each method gives null where the run has no such plan or view.</summary>
public sealed class PlanStore(Database database, LoadCache cache)
{
    private const int BytesPerShipment = 16;

    /// <summary>The whole plan, shared between callers.</summary>
    public async Task<Plan?> LoadAsync(int runId, Approach approach)
    {
        await using var db = database.CreateDbContext();
        var headline = await db.Set<PlanRecord>().AsNoTracking().SingleOrDefaultAsync(plan => plan.RunId == runId && plan.Approach == approach);

        // A run that finds a better plan has another headline, and so another key.
        return headline is null ? null : await cache.GetAsync(
            headline,
            async () => PlanCodec.Unpack(await ReadPackedAsync(runId, approach) ?? throw RunStore.Missing(runId)),
            plan => (long)BytesPerShipment * (plan.Inbound.Count + plan.Outbound.Count));
    }

    public async Task<byte[]?> ReadViewAsync(int runId, Approach approach, string name) =>
        await ReadPartAsync(runId, approach, PackedPlan.ViewPart(name)) is { } packed ? Compression.Unpack(packed) : null;

    /// <summary>The plan in the form that <see cref="PlanCodec"/> unpacks.</summary>
    public Task<byte[]?> ReadPackedAsync(int runId, Approach approach) => ReadPartAsync(runId, approach, PackedPlan.ShipmentsPart);

    /// <summary>The packed WITP plans that a run may start from: its own, from an earlier attempt, and those that it waited for.</summary>
    public async Task<IReadOnlyList<byte[]>> ReadWarmStartsAsync(int runId)
    {
        await using var db = database.CreateDbContext();
        var sources = await db.Set<WarmStart>().Where(start => start.RunId == runId).Select(start => start.SourceId).ToListAsync();
        sources.Add(runId);
        return await db.Set<PlanPart>()
            .Where(part => sources.Contains(part.RunId) && part.Approach == Approach.Witp && part.Name == PackedPlan.ShipmentsPart)
            .OrderBy(part => part.RunId)
            .Select(part => part.Data)
            .ToListAsync();
    }

    private async Task<byte[]?> ReadPartAsync(int runId, Approach approach, string name)
    {
        await using var db = database.CreateDbContext();
        return await db.Set<PlanPart>()
            .Where(part => part.RunId == runId && part.Approach == approach && part.Name == name)
            .Select(part => part.Data)
            .SingleOrDefaultAsync();
    }
}
