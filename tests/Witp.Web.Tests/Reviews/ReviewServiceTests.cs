using Microsoft.Extensions.Logging.Abstractions;
using Witp.Data;
using Witp.Data.Accounts;
using Witp.Data.Reviews;
using Witp.Data.Storage;
using Witp.Web.Audit;
using Witp.Web.Live;
using Witp.Web.Reviews;

namespace Witp.Web.Tests.Reviews;

public sealed class ReviewServiceTests(ServerFixture fixture) : IAsyncLifetime
{
    private static readonly Actor Planner = new(Guid.NewGuid(), "Planner R", Role.Planner);
    private static readonly Actor Manager = new(Guid.NewGuid(), "Manager R", Role.Manager);
    private WitpServer server = null!;
    private ReviewService reviews = null!;
    private RunStore runs = null!;
    private int scenario;
    private int run;

    public async ValueTask InitializeAsync()
    {
        server = await fixture.GetAsync();
        reviews = new(server.Database, new EventBus(NullLogger<EventBus>.Instance));
        runs = new(server.Database);
        scenario = await server.AddScenarioAsync("Reviewed");
        run = await server.FinishRunAsync(scenario);
        await reviews.SubmitAsync(Planner, run, "Ready");
    }

    public ValueTask DisposeAsync() => ValueTask.CompletedTask;

    [Fact]
    public async Task OnlyAManagerApprovesAndThenNothingChangesOrDeletesThePlan()
    {
        var read = await ReadAsync();
        await RefusedAsync(Refusal.Forbidden, () => reviews.SubmitAsync(Planner with { Role = Role.Viewer }, run, null));
        await RefusedAsync(Refusal.Forbidden, () => reviews.ApproveAsync(Planner, read, null));
        await RefusedAsync(Refusal.Forbidden, () => reviews.RequestChangesAsync(Planner, read, "No"));
        await RefusedAsync(Refusal.Forbidden, () => reviews.WithdrawAsync(Planner with { Id = Guid.NewGuid() }, read));
        await RefusedAsync(Refusal.Invalid, () => reviews.RequestChangesAsync(Manager, read, " "));

        await reviews.ApproveAsync(Manager, read, "Go ahead");

        var approved = await ReadAsync();
        Assert.Equal(ReviewState.Approved, approved.State);
        await RefusedAsync(Refusal.Conflict, () => reviews.RequestChangesAsync(Manager, approved, "Second thoughts"));
        await RefusedAsync(Refusal.Conflict, () => reviews.WithdrawAsync(Planner, approved));
        await RefusedAsync(Refusal.Conflict, () => reviews.SubmitAsync(Planner, run, null));
        await RefusedAsync(Refusal.Conflict, () => runs.DeleteAsync(Actor.System, run));
        await RefusedAsync(Refusal.Conflict, () => runs.RequeueAsync(Actor.System, run));
        await RefusedAsync(Refusal.Conflict, () => new ScenarioStore(server.Database, new LoadCache(1 << 20)).MoveToBinAsync(scenario, Actor.System));

        var (entries, _) = await new AuditLog(server.Database).ListAsync(Actor.System, $"plan run {run} of reviewed", 0, 10);
        Assert.Equal(["Manager R: Approved plan", "Planner R: Submitted plan"], entries.Select(entry => $"{entry.ActorName}: {entry.Action}"));
    }

    [Fact]
    public async Task APlanThatChangedAfterTheManagerReadItIsNotApproved()
    {
        var read = await ReadAsync();
        await runs.RequeueAsync(Planner, run);
        await (await server.MemberAsync(Role.Viewer)).WaitForRunAsync(run);
        await RefusedAsync(Refusal.Conflict, () => reviews.ApproveAsync(Manager, read, null));

        await reviews.SubmitAsync(Planner, run, "Searched longer");
        await RefusedAsync(Refusal.Conflict, () => reviews.ApproveAsync(Manager, read, null));
        Assert.Null((await ReadAsync()).Run.LockedAt);

        await reviews.ApproveAsync(Manager, await ReadAsync(), null);
        Assert.NotNull((await ReadAsync()).Run.LockedAt);
    }

    private static async Task RefusedAsync(Refusal reason, Func<Task> attempt) => Assert.Equal(reason, (await Assert.ThrowsAsync<RefusalException>(attempt)).Reason);

    private async Task<Review> ReadAsync() => (await reviews.FindAsync(Manager, run))!;
}
