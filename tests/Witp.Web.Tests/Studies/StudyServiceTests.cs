using Bunit;
using Microsoft.Extensions.DependencyInjection;
using Witp.Data;
using Witp.Data.Accounts;
using Witp.Data.Storage;
using Witp.Solver;
using Witp.Solver.Analysis;
using Witp.Web.Studies;
using Witp.Web.Tests.Plans;

namespace Witp.Web.Tests.Studies;

public class StudyServiceTests : PageTest
{
    private StudyService Studies => Services.GetRequiredService<StudyService>();

    [Fact]
    public async Task AStudyCanBeStoppedAndResumedAndFillsItsTableLive()
    {
        var id = await StartAsync(StudyDesign.Grid([(Lever.PickRate, [100, 50])]));
        var page = Render<StudyPage>(parameters => parameters.Add(view => view.Id, id));

        // The less free point goes first, though it is listed last.
        await RunNextAsync();
        page.WaitForText("1 of 2 points done");
        page.Press("Stop");
        page.WaitForText("Resume");
        Assert.Equal([RunStatus.Stopped, RunStatus.Finished], await StatusesAsync(id));

        await Studies.ResumeAsync(Actor, id);
        Assert.Equal([RunStatus.Queued, RunStatus.Finished], await StatusesAsync(id));
        await RunNextAsync();

        page.WaitForText("Search longer");
        var results = (await Studies.GetAsync(Actor, id)).Results;
        Assert.True(results[0].Cost < results[1].Cost);
        Assert.Equal(100, results[0].Summary!.Settings.PickRate);
    }

    [Fact]
    public async Task ResumingRepeatsAFinishedPointWhoseNeighborWasSkipped()
    {
        var id = await StartAsync(StudyDesign.Grid([(Lever.PickRate, [50, 100])]));
        await Runs.StopAsync(Actor, (await Studies.GetAsync(Actor, id)).Results[0].RunId!.Value);
        await RunNextAsync();

        await Studies.ResumeAsync(Actor, id);

        Assert.Equal([RunStatus.Queued, RunStatus.Queued], await StatusesAsync(id));
    }

    [Fact]
    public async Task OptionsWithTheSameRatesShareOneRunAndALostRunIsReplaced()
    {
        var id = await StartAsync(StudyDesign.Technology(PeakWeek.Data, [new("Lease", 100, 80, null, 500), new("Buy", 100, 80, null, 400)]));
        await Studies.StopAsync(Actor, id);
        await Runs.DeleteAsync(Actor, (await Studies.GetAsync(Actor, id)).Results[1].RunId!.Value);

        await Studies.ResumeAsync(Actor, id);

        Assert.Equal(2, await Runs.CountAsync(Actor, new() { StudyId = id, Active = true }));
        Assert.Equal([RunStatus.Queued, RunStatus.Queued, RunStatus.Queued], await StatusesAsync(id));
    }

    [Fact]
    public async Task OnlyAPlannerChangesAStudyAndOnlyAnEndedOneIsDeleted()
    {
        var id = await StartAsync(StudyDesign.LevelWorkload([60]));
        var viewer = Actor with { Role = Role.Viewer };
        static async Task RefusedAsync(Refusal reason, Task attempt) => Assert.Equal(reason, (await Assert.ThrowsAsync<RefusalException>(() => attempt)).Reason);

        await RefusedAsync(Refusal.Forbidden, Studies.StopAsync(viewer, id));
        await RefusedAsync(Refusal.Forbidden, Studies.ResumeAsync(viewer, id));
        await RefusedAsync(Refusal.Forbidden, Studies.DeleteAsync(viewer, id));
        await RefusedAsync(Refusal.Conflict, Studies.DeleteAsync(Actor, id));
        await Studies.StopAsync(Actor, id);
        await Studies.DeleteAsync(Actor, id);

        await RefusedAsync(Refusal.NotFound, Studies.GetAsync(viewer, id));
        Assert.Equal(0, await Runs.CountAsync(Actor, new()));
    }

    private async Task<int> StartAsync(StudyDesign design) =>
        (await Studies.StartAsync(Actor, await Studies.BasisAsync(Actor, await CreateScenarioAsync(PeakWeek.Data)), "A study", design, SolveMethod.Heuristic, 5)).Id;

    private async Task<RunStatus[]> StatusesAsync(int id) => [.. (await Studies.GetAsync(Actor, id)).Results.Select(result => result.Status)];
}
