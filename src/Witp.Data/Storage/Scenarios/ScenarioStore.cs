using Microsoft.EntityFrameworkCore;

namespace Witp.Data.Storage;

public sealed class ScenarioStore
{
    internal static async Task<ScenarioRecord> TrackAsync(WitpDbContext db, int id) =>
        await db.Set<ScenarioRecord>().SingleOrDefaultAsync(scenario => scenario.Id == id) ?? throw RefusalException.NotFound($"There is no scenario {id}.");
}
