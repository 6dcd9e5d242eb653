using Microsoft.EntityFrameworkCore;
using Witp.Data;
using Witp.Data.Accounts;
using Witp.Data.Storage;
using Witp.Data.Studies;
using Witp.Solver;
using Witp.Solver.Analysis;
using Witp.Web.Audit;
using Witp.Web.Plans;
using Witp.Web.Runs;
using Witp.Web.Shell;

namespace Witp.Web.Studies;

/// <summary>A study as it stands, with a result for each point in the order of its design.</summary>
internal sealed record StudyState(StudyRecord Study, StudyDesign Design, IReadOnlyList<PointResult> Results)
{
    public bool IsActive => Results.Any(result => result.Status is RunStatus.Queued or RunStatus.Running);

    public int Done => Results.Count(result => StudyService.IsSettled(result.Status));
}

/// <summary>A line of the list of studies.</summary>
internal sealed record StudyListing(StudyRecord Study, int Points, int Done, int Active);

/// <summary>
/// Everything that people do with studies. Viewers read; planners change. A study is its design and ordinary runs, which
/// are matched to its points by their variations, so nothing but the queue has to supervise it.
/// </summary>
internal sealed class StudyService(Database database, ScenarioStore scenarios, RunService runs, PlanService plans, AuditLog audit, RunOptions options) : IDisposable
{
    // So that two people who resume at once do not both replace a missing run.
    private readonly SemaphoreSlim changing = new(1);

    /// <summary>Whether a point has its answer, so that resuming the study leaves it alone.</summary>
    public static bool IsSettled(RunStatus status) => status is RunStatus.Finished or RunStatus.Infeasible or RunStatus.NoPlanFound;

    /// <summary>Studies of scenarios that are not in the bin, newest first.</summary>
    public async Task<(IReadOnlyList<StudyListing> Page, int Total)> ListAsync(Actor actor, int skip, int take)
    {
        actor.Require(Role.Viewer);
        await using var db = database.CreateDbContext();
        var all = db.Set<StudyRecord>().AsNoTracking().Where(study => study.Scenario.DeletedAt == null);
        var page = await all.Include(study => study.Scenario).OrderByDescending(study => study.Id).Skip(skip).Take(take).ToListAsync();
        var ids = page.Select(study => (int?)study.Id).ToList();
        var statuses = (await db.Set<RunRecord>().Where(run => ids.Contains(run.StudyId)).Select(run => new { run.StudyId, run.Status }).ToListAsync())
            .ToLookup(run => run.StudyId, run => run.Status);
        return ([.. page.Select(study => new StudyListing(
            study,
            StudyDesign.Of(study).Points.DistinctBy(point => point.Variation.ToJson()).Count(),
            statuses[study.Id].Count(IsSettled),
            statuses[study.Id].Count(status => status is RunStatus.Queued or RunStatus.Running)))], await all.CountAsync());
    }

    public async Task<StudyState> GetAsync(Actor actor, int id)
    {
        var study = await FindAsync(actor, id);
        var design = StudyDesign.Of(study);
        var byVariation = await RunsOfAsync(actor, id);
        var results = new List<PointResult>();
        foreach (var point in design.Points)
        {
            var run = byVariation.GetValueOrDefault(point.Variation.ToJson());
            var plan = run?.PlanOf(Approach.Witp);
            results.Add(new(point, run?.Status ?? RunStatus.Stopped, plan is null ? null : await plans.SummaryAsync(actor, plan), plan?.LowerBound ?? 0) { RunId = run?.Id });
        }
        return new(study, design, PointResult.WithSharedBounds(results));
    }

    /// <summary>A revision as a study would start from it, and the workload of its newest optimized plan, if it has one.</summary>
    public async Task<StudyBasis> BasisAsync(Actor actor, int scenarioId)
    {
        actor.Require(Role.Viewer);
        var record = await scenarios.GetAsync(scenarioId);
        var scenario = await Task.Run(() => scenarios.LoadScenarioAsync(scenarioId, record.HeadRevision));
        var newest = (await runs.ListAsync(actor, new RunFilter { ScenarioId = scenarioId, InStudy = false, HasPlan = true }))
            .Where(run => run.Revision == record.HeadRevision && run.Kind != RunKind.Imported)
            .Select(run => run.PlanOf(Approach.Witp))
            .FirstOrDefault(plan => plan is not null);
        return new(scenarioId, record.HeadRevision, scenario, newest is null ? null : await plans.SummaryAsync(actor, newest));
    }

    /// <exception cref="RefusalException">The design does not suit the scenario, or the name or time limit is out of range.</exception>
    public async Task<StudyRecord> StartAsync(Actor actor, StudyBasis basis, string name, StudyDesign design, SolveMethod method, double secondsEach)
    {
        actor.Require(Role.Planner);
        if (name.Trim().Length is 0 or > StudyDesign.LongestName)
        {
            throw RefusalException.Invalid($"Give the study a name of at most {StudyDesign.LongestName} characters.");
        }
        if (!(secondsEach > 0 && secondsEach <= options.LongestTimeLimitSeconds))
        {
            throw RefusalException.Invalid($"The time for each point must be above 0 and at most {Format.Number(options.LongestTimeLimitSeconds)} seconds.");
        }
        if (await scenarios.GetAsync(basis.ScenarioId) is { DeletedAt: not null })
        {
            throw RefusalException.Conflict("The scenario is in the bin. Restore it first.");
        }
        await Task.Run(() => design.RequireFits(basis.Scenario));
        var study = new StudyRecord
        {
            ScenarioId = basis.ScenarioId,
            Revision = basis.Revision,
            Name = name.Trim(),
            Kind = design.Kind,
            Points = design.PointsAsJson(),
            Method = method,
            TimeLimitSeconds = secondsEach,
            CreatedBy = actor.Name,
            CreatedAt = DateTime.UtcNow,
        };
        await database.WriteAsync(db => Task.FromResult(db.Add(study)));
        await ChangeAsync(actor, study.Id, "Started study", _ => QueueAsync(actor, study, again: false));
        return study;
    }

    /// <summary>Queues what was stopped, interrupted or lost; with <paramref name="again"/>, every point, to search on from its plan.</summary>
    public Task ResumeAsync(Actor actor, int id, bool again = false) => ChangeAsync(actor, id, "Resumed study", study => QueueAsync(actor, study, again));

    public Task StopAsync(Actor actor, int id) => ChangeAsync(actor, id, "Stopped study", async _ =>
    {
        // Newest first, so that no stop lets a waiting run start.
        foreach (var run in await runs.ListAsync(actor, new RunFilter { StudyId = id, Active = true, Take = int.MaxValue }))
        {
            await runs.StopAsync(actor, run.Id);
        }
    });

    /// <summary>Deletes a study that has ended, with its runs.</summary>
    public Task DeleteAsync(Actor actor, int id) => ChangeAsync(actor, id, "Deleted study", _ => database.WriteAsync(async db =>
    {
        var own = db.Set<RunRecord>().Where(run => run.StudyId == id);
        if (await own.AnyAsync(run => run.Status == RunStatus.Queued || run.Status == RunStatus.Running))
        {
            throw RefusalException.Conflict("The study has not ended. Stop it first.");
        }
        if (await own.AnyAsync(run => run.LockedAt != null))
        {
            throw RefusalException.Conflict("One of this study’s plans is approved, so the study can’t be deleted.");
        }
        await own.ExecuteDeleteAsync();
        await db.Set<StudyRecord>().Where(study => study.Id == id).ExecuteDeleteAsync();
    }));

    public void Dispose() => changing.Dispose();

    private async Task<StudyRecord> FindAsync(Actor actor, int id)
    {
        actor.Require(Role.Viewer);
        await using var db = database.CreateDbContext();
        return await db.Set<StudyRecord>().AsNoTracking().Include(study => study.Scenario).SingleOrDefaultAsync(study => study.Id == id)
            ?? throw RefusalException.NotFound($"There is no study {id}. It may have been deleted.");
    }

    private async Task<Dictionary<string, RunRecord>> RunsOfAsync(Actor actor, int id) =>
        (await runs.ListAsync(actor, new RunFilter { StudyId = id, Take = int.MaxValue })).DistinctBy(run => run.Variation).ToDictionary(run => run.Variation!);

    private async Task ChangeAsync(Actor actor, int id, string action, Func<StudyRecord, Task> change)
    {
        actor.Require(Role.Planner);
        await changing.WaitAsync();
        try
        {
            var study = await FindAsync(actor, id);
            await Task.Run(() => change(study));
            await audit.RecordAsync(actor, action, study.Name, $"studies/{id}");
        }
        finally
        {
            changing.Release();
        }
    }

    private async Task QueueAsync(Actor actor, StudyRecord study, bool again)
    {
        var points = StudyDesign.Of(study).Points.DistinctBy(point => point.Variation.ToJson()).ToList();
        var existing = await RunsOfAsync(actor, study.Id);
        var queued = new RunRecord[points.Count];
        foreach (var (index, startsFrom) in WarmStarts.Schedule([.. points.Select(point => point.Variation)]))
        {
            var variation = points[index].Variation.ToJson();

            // A point whose neighbor may yet improve goes again too, or it could end up dearer than that less free one.
            queued[index] = existing.GetValueOrDefault(variation) switch
            {
                null => await runs.StartAsync(actor, new RunRequest
                {
                    ScenarioId = study.ScenarioId,
                    Revision = study.Revision,
                    Kind = RunKind.Witp,
                    Method = study.Method,
                    TimeLimitSeconds = study.TimeLimitSeconds,
                    Label = points[index].Name,
                    StudyId = study.Id,
                    Variation = variation,
                    WarmStartRunIds = [.. startsFrom.Select(neighbor => queued[neighbor].Id)],
                }),
                { LockedAt: null, Status: not RunStatus.Infeasible } run when again || !IsSettled(run.Status) || startsFrom.Any(neighbor => queued[neighbor].IsActive) =>
                    await runs.RequeueAsync(actor, run.Id),
                var run => run,
            };
        }
    }
}
