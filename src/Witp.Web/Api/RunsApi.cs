using System.ComponentModel;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using Witp.Data;
using Witp.Data.Storage;
using Witp.Web.Accounts;
using Witp.Web.Runs;

namespace Witp.Web.Api;

internal static class RunsApi
{
    // Below the 60 seconds after which proxies commonly give up on an answer.
    private const int LongestWait = 50;

    public static void Map(RouteGroupBuilder runs)
    {
        runs.MapGet("", ListAsync).WithName("ListRuns").WithSummary("List runs, newest first");
        runs.MapPost("", StartAsync).WithName("StartRun").WithSummary("Queue a run");
        runs.MapGet("/{id:int}", GetAsync).WithName("GetRun").WithSummary("Get a run, or wait for it to end");
        runs.MapGet("/{id:int}/progress", GetProgressAsync).WithName("GetRunProgress").WithSummary("Get a run with its curve of cost and lower bound");
        runs.MapPost("/{id:int}/stop", StopAsync).WithName("StopRun").WithSummary("Stop a run, keeping its best plan");
    }

    private static async Task<Page<RunView>> ListAsync(HttpContext http, RunService runs, [FromQuery(Name = "scenario_id")] int? scenarioId, bool? ended, [AsParameters] Paging paging)
    {
        var actor = http.User.ToActor();
        var filter = new RunFilter { ScenarioId = scenarioId, Active = !ended, Skip = paging.Skip, Take = paging.Take };
        return paging.Of((await runs.ListAsync(actor, filter)).Select(RunView.Of), await runs.CountAsync(actor, filter));
    }

    private static async Task<Created<RunView>> StartAsync(HttpContext http, RunService runs, NewRun request)
    {
        var run = await runs.StartAsync(http.User.ToActor(), request.ToRequest());
        return TypedResults.Created($"{http.Request.PathBase}/api/v1/runs/{run.Id}", RunView.Of(run));
    }

    private static async Task<RunView> GetAsync(
        HttpContext http, RunService runs, int id, [Description("Answers once the run has ended, or after this many seconds (at most 50).")] int wait = 0)
    {
        if (wait is < 0 or > LongestWait)
        {
            throw RefusalException.Invalid($"The wait must be from 0 to {LongestWait} seconds.");
        }

        var actor = http.User.ToActor();
        if (wait > 0)
        {
            var stopping = http.RequestServices.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping;
            using var patience = CancellationTokenSource.CreateLinkedTokenSource(http.RequestAborted, stopping);
            patience.CancelAfter(TimeSpan.FromSeconds(wait));
            Task end = runs.WatchAsync(actor, id, patience.Token).LastAsync(patience.Token).AsTask();
            await end.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        return RunView.Of(await runs.GetAsync(actor, id));
    }

    private static async Task<ProgressView> GetProgressAsync(HttpContext http, RunService runs, int id) =>
        ProgressView.Of(await runs.WatchAsync(http.User.ToActor(), id, http.RequestAborted).FirstAsync(http.RequestAborted));

    private static async Task<RunView> StopAsync(HttpContext http, RunService runs, int id) => RunView.Of(await runs.StopAsync(http.User.ToActor(), id));
}
