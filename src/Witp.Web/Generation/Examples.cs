using Microsoft.EntityFrameworkCore;
using Witp.Data.Accounts;
using Witp.Data.Storage;
using Witp.Data.Tables;
using Witp.Solver.Generation;
using Witp.Web.Audit;

namespace Witp.Web.Generation;

/// <summary>Gives a new workspace two scenarios to try, before the first request is served.</summary>
internal sealed class Examples(Database database, ScenarioStore scenarios, AuditLog audit) : IHostedService
{
    private const string Added = "Added the example scenarios";

    private static readonly Recipe[] Recipes =
    [
        new PaperRecipe { Name = "One product, ten stores" },
        NetworkRecipe.Medium with { Name = "Regional chain, 40 products", Periods = 12, Weekly = true, MeanQuantity = 120, StartDate = new(2026, 9, 7) },
    ];

    public async Task StartAsync(CancellationToken cancellationToken)
    {
        await using var alone = await database.HoldForSetupAsync();
        await using var db = database.CreateDbContext();

        // The audit log remembers, so that examples that were deleted for good stay deleted.
        if (await db.Set<ScenarioRecord>().AnyAsync(cancellationToken) || await db.Set<AuditEntry>().AnyAsync(entry => entry.Action == Added, cancellationToken))
        {
            return;
        }
        foreach (var recipe in Recipes)
        {
            await scenarios.CreateAsync(recipe.Name!, ScenarioTables.From(recipe.Generate()), Actor.System, "Generated as an example", isExample: true);
        }
        await audit.RecordAsync(Actor.System, Added, string.Join("; ", Recipes.Select(recipe => recipe.Name)), "scenarios");
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
