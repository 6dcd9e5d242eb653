using Quartz;
using Witp.Data.Storage;
using Witp.Web.Live;

namespace Witp.Web.Runs.Work;

/// <summary>
/// Serves the queue of a PostgreSQL workspace through clustered Quartz.NET, which hands each job to one worker with a
/// free slot, and hands it out again if that worker dies. A job is a ticket for whichever run is fairest when it fires.
/// Tickets are made from the queue, so queueing a run is one write, and none can be left without a job.
/// </summary>
internal sealed class ClusterDispatcher(ISchedulerFactory factory, Database database, RunAttempts attempts, EventBus bus, ILogger<ClusterDispatcher> logger)
    : Dispatcher(bus, logger)
{
    private const string Group = "runs";
    private const int MostSpareTickets = 32;

    private IScheduler? scheduler;

    public static void AddTo(IServiceCollection services, string connectionString, RunOptions options)
    {
        var silence = TimeSpan.FromSeconds(options.TakeOverSeconds);
        services.AddQuartz(quartz =>
        {
            quartz.ConfigureScheduler(settings =>
            {
                settings.InstanceName = "witp";
                settings.InstanceId = Guid.NewGuid().ToString("N");
                settings.IdleWaitTime = TimeSpan.FromSeconds(1);
            });
            quartz.UseDefaultThreadPool(options.Slots);
            quartz.UsePersistentStore(store =>
            {
                store.UsePostgres(connectionString);
                store.ProvisionSchema();
                store.UseClustering(cluster => (cluster.CheckinInterval, cluster.CheckinMisfireThreshold) = (silence / 4, silence * 3 / 4));
            });
        });
        services.AddHostedService<ClusterDispatcher>();
    }

    public override async Task StartAsync(CancellationToken cancellationToken)
    {
        await using (await database.HoldForSetupAsync())
        {
            scheduler = await factory.GetScheduler(cancellationToken);
        }
        await scheduler.Start(cancellationToken);
        await base.StartAsync(cancellationToken);
    }

    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        await base.StopAsync(cancellationToken);
        if (scheduler is not null)
        {
            await scheduler.Shutdown(waitForJobsToComplete: true, cancellationToken);
        }
    }

    protected override Task ExecuteAsync(CancellationToken stoppingToken) => KeepLookingAsync(() => IssueTicketsAsync(scheduler!), stoppingToken);

    // Every worker does this. They choose the same names, so each ticket is made once; one too many finds nothing to do.
    private async Task<bool> IssueTicketsAsync(IScheduler quartz)
    {
        var running = await attempts.RunningAsync();
        foreach (var (run, _) in running.Where(claim => claim.Ticket is null))
        {
            // It was running in the SQLite workspace that this one was moved from.
            await attempts.HandBackAsync(run);
        }
        var ready = await attempts.CountReadyAsync();
        var issued = (await quartz.GetJobKeys(GroupMatcher<JobKey>.GroupEquals(Group))).Select(key => key.Name).ToHashSet();
        var held = running.Select(claim => claim.Ticket).OfType<string>().ToHashSet();

        // One more than is needed, since a ticket whose run has just ended still looks spare.
        var wanted = ready == 0 ? 0 : Math.Min(ready + 1, MostSpareTickets) - issued.Except(held).Count();
        var unused = Enumerable.Range(1, int.MaxValue).Select(number => $"ticket-{number}").Where(name => !issued.Contains(name) && !held.Contains(name));

        // A running run has no job after a restore from a backup.
        foreach (var name in held.Except(issued).Concat(unused.Take(wanted)))
        {
            await IssueAsync(quartz, name);
        }
        return false;
    }

    private static async Task IssueAsync(IScheduler quartz, string name)
    {
        var job = JobBuilder.Create<TicketJob>().WithIdentity(name, Group).RequestRecovery().Build();
        var trigger = TriggerBuilder.Create().WithIdentity(name, Group).StartNow()
            .WithSimpleSchedule(schedule => schedule.WithMisfireInstruction(SimpleTriggerMisfireInstruction.IgnoreMisfires))
            .Build();
        try
        {
            await quartz.ScheduleJob(job, trigger);
        }
        catch (ObjectAlreadyExistsException)
        {
            // Another worker was quicker.
        }
    }
}

/// <summary>Quartz stores this type's name with each ticket, so it must keep its name and namespace.</summary>
internal sealed class TicketJob(RunExecutor executor, IHostApplicationLifetime lifetime) : IJob
{
    public async ValueTask Execute(IJobExecutionContext context, CancellationToken cancellationToken = default) =>
        await executor.RunNextAsync(context.JobDetail.Key.Name, lifetime.ApplicationStopping);
}
