namespace Witp.Solver;

/// <summary>
/// Hands out jobs and takes in their results. With a limit on iterations, results count in the order of their jobs and each
/// job starts from the best known a fixed number of jobs earlier, so the outcome is the same for any threads and timing.
/// </summary>
internal sealed class Agenda
{
    private const int RepeatableLag = 8;

    private readonly Problem problem;
    private readonly SolveContext context;
    private readonly SearchClock clock;
    private readonly JobPlanner planner;
    private readonly long? iterations;
    private readonly object gate = new();
    private readonly SortedDictionary<long, Elite?> finished = [];

    // The best after each of the last results, by their count.
    private readonly Dictionary<long, Elite?> history = [];
    private readonly Queue<long> boundJobs = new();
    private long started, counted;
    private bool isPublishing, hasFailed;

    public Agenda(Problem problem, SolveContext context, SearchClock clock)
    {
        (this.problem, this.context, this.clock, iterations) = (problem, context, clock, context.Options.Iterations);
        planner = new JobPlanner(problem.Network);
        history[0] = context.Best is { } warm ? new Elite(context.Objective, Schedule.Of(warm), null, Worker.FirstCaution) : null;
    }

    /// <summary>Runs jobs on the calling thread until there are no more.</summary>
    public void Work(Worker worker)
    {
        try
        {
            while (Take() is var (job, start))
            {
                Finish(job, worker.Do(job, start, planner.SweepsFor(job.Effort)));
            }
        }
        catch
        {
            lock (gate)
            {
                hasFailed = true;
                Monitor.PulseAll(gate);
            }
            throw;
        }
    }

    private (Job Job, Elite? Start)? Take()
    {
        lock (gate)
        {
            if (hasFailed || started >= iterations || clock.MustStop())
            {
                return null;
            }
            started++;
            var job = planner.Next(boundIsBusy: iterations is null && boundJobs.Count > 0);
            if (job.Kind == JobKind.Bound)
            {
                boundJobs.Enqueue(job.Index);
            }
            var needed = iterations is null ? counted : Math.Max(0, job.Index + 1 - RepeatableLag);
            while (!hasFailed && (counted < needed || (job.Kind == JobKind.Bound && boundJobs.Peek() != job.Index)))
            {
                Monitor.Wait(gate);
            }
            return hasFailed ? null : (job, history[needed]);
        }
    }

    // One thread at a time evaluates results, outside the lock; the others leave theirs for it and carry on.
    private void Finish(Job job, Elite? result)
    {
        lock (gate)
        {
            finished[job.Index] = result;
            clock.HasTried |= job.Kind == JobKind.FirstPlan;
            if (job.Kind == JobKind.Bound)
            {
                boundJobs.Dequeue();
                Monitor.PulseAll(gate);
            }
            if (isPublishing)
            {
                return;
            }
            isPublishing = true;
        }
        while (NextResult() is var (candidate, best))
        {
            best = candidate is not null && !(candidate.Cost >= best?.Cost && best.Packing is not null) && Publish(candidate) ? candidate : best;
            lock (gate)
            {
                history[++counted] = best;
                history.Remove(counted - (iterations is null ? 1 : 2 * RepeatableLag));
                Monitor.PulseAll(gate);
            }
        }
    }

    private (Elite? Candidate, Elite? Best)? NextResult()
    {
        lock (gate)
        {
            var index = iterations is null ? finished.Keys.FirstOrDefault() : counted;
            isPublishing = finished.Remove(index, out var candidate);
            return isPublishing ? (candidate, history[counted]) : null;
        }
    }

    private bool Publish(Elite candidate)
    {
        var began = clock.Now;
        var (inbound, outbound) = Shipments.Of(problem, candidate.Packing!);
        var objective = context.Offer(inbound, outbound);
        clock.PublishSeconds = clock.Now - began;
        return objective is not null;
    }
}
