using Microsoft.EntityFrameworkCore;
using Witp.Data.Accounts;
using Witp.Data.Files;
using Witp.Data.Import;
using Witp.Data.Storage;
using Witp.Data.Tables;

namespace Witp.Web.Importing;

/// <summary>Keeps each planner's corrections, for their next file with the same headings.</summary>
internal sealed class MappingMemory(Database database, IDbContextFactory<WitpDbContext> contexts)
{
    public Task RememberAsync(Actor actor, ImportMapping mapping, IEnumerable<SheetLayout> layouts)
    {
        actor.Require(Role.Planner);
        var saved = SavedMapping.Of(actor.Id, mapping, layouts).DistinctBy(one => one.Signature).ToList();
        return database.WriteAsync(async db =>
        {
            await Own(db, actor, [.. saved.Select(one => one.Signature)]).ExecuteDeleteAsync();
            db.AddRange(saved);
            await db.SaveChangesAsync();
        });
    }

    /// <returns>The mapping with what was remembered for these sheets and tables; null if nothing was.</returns>
    public async Task<ImportMapping?> RecallAsync(Actor actor, IReadOnlyList<Sheet> sheets, IReadOnlyList<TableSchema> tables, ImportMapping mapping)
    {
        actor.Require(Role.Planner);
        await using var db = await contexts.CreateDbContextAsync();
        var saved = await db.Set<SavedMapping>().AsNoTracking().Where(one => one.OwnerId == actor.Id).ToDictionaryAsync(one => one.Signature);
        ImportMapping? recalled = null;
        foreach (var sheet in sheets.Where(sheet => saved.Count > 0 && !tables.Any(table => sheet.Name == table.Name && sheets.Count > 1)))
        {
            var found = SavedMapping.SignaturesOf(sheet).Select(signature => saved.GetValueOrDefault(signature)).FirstOrDefault(one => one is not null);
            recalled = found is not null && tables.Any(table => table.Name == found.Table) ? found.ApplyTo(sheet, recalled ?? mapping) : recalled;
        }
        return recalled;
    }

    public Task ForgetAsync(Actor actor, IReadOnlyList<Sheet> sheets)
    {
        actor.Require(Role.Planner);
        return database.WriteAsync(db => Own(db, actor, [.. sheets.SelectMany(SavedMapping.SignaturesOf).Distinct()]).ExecuteDeleteAsync());
    }

    private static IQueryable<SavedMapping> Own(WitpDbContext db, Actor actor, List<string> signatures) =>
        db.Set<SavedMapping>().Where(one => one.OwnerId == actor.Id && signatures.Contains(one.Signature));
}
