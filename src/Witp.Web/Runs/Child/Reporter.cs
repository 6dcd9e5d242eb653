using System.Diagnostics;
using System.Text.Json;
using Witp.Data.Storage;
using Witp.Solver;
using Witp.Web.Plans;

namespace Witp.Web.Runs.Child;

/// <summary>Turns the solver's improvements, which may come by the thousand, into a few reports a second and checkpoints of its best plans.</summary>
internal sealed class Reporter(Job job, Scenario scenario, MessagePipe pipe)
{
    private static readonly TimeSpan ReportEvery = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan ShortestCheckpointPause = TimeSpan.FromSeconds(1);

    /// <summary>The pause after a checkpoint is this many times what it took, so a big plan slows the search little.</summary>
    private const int CheckpointPauseFactor = 15;

    /// <summary>Points closer than this share of the time so far would fall on the same spot of the curve.</summary>
    private const double PointSpacing = 0.02;

    private readonly Lock gate = new();
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly List<ProgressPoint> points = [];
    private readonly Dictionary<Approach, EvaluatedPlan> best = [];
    private readonly Dictionary<Approach, EvaluatedPlan> shown = [];
    private readonly Dictionary<Approach, EvaluatedPlan> saved = [];
    private double bound = job.KnownBound;
    private double savedWitpCost = job.SavedWitpCost ?? double.PositiveInfinity;
    private TimeSpan nextCheckpoint;

    private double Seconds => job.SecondsSpent + clock.Elapsed.TotalSeconds;

    /// <summary>Called on the solver's threads.</summary>
    public void Note(SolveProgress step)
    {
        lock (gate)
        {
            bound = double.IsFinite(step.LowerBound) ? Math.Max(bound, step.LowerBound) : bound;
            var point = new ProgressPoint(step.Approach, Seconds, step.Best?.Cost, bound);
            if (points is [.., var before, var last] && before.Approach == point.Approach && (before.Cost is null) == (point.Cost is null)
                && last.Seconds - before.Seconds < PointSpacing * clock.Elapsed.TotalSeconds)
            {
                points.RemoveAt(points.Count - 1);
            }
            points.Add(point);
            if (step.Best is not null)
            {
                best[step.Approach] = step.Best;
            }
        }
    }

    /// <summary>Blocks the calling thread: work queued to the pool would wait behind the search.</summary>
    public void ReportUntil(Task solving, CancellationToken stop)
    {
        while (Task.WaitAny([solving], ReportEvery) < 0)
        {
            Report();

            // A solver that does not heed the stop is about to be killed.
            if (clock.Elapsed >= nextCheckpoint || stop.IsCancellationRequested)
            {
                SaveBest();
            }
        }
        if (solving.IsFaulted)
        {
            SaveBest();
        }
    }

    /// <summary>Reports and saves the final plans.</summary>
    /// <returns>The headlines of those that are now the saved ones.</returns>
    public IReadOnlyList<PlanRecord> Conclude(IReadOnlyList<SolveResult> results)
    {
        foreach (var result in results.Where(result => result.Best is not null))
        {
            best[result.Approach] = result.Best!;
        }
        Note(new SolveProgress(results[^1].Approach, clock.Elapsed, results[^1].Best, results[^1].LowerBound));
        Report();
        SaveBest();
        return [.. results.Where(result => result.Best is not null && ReferenceEquals(result.Best, saved.GetValueOrDefault(result.Approach))).Select(result => new PlanRecord
        {
            Approach = result.Approach,
            TotalCost = result.Best!.Cost,
            LowerBound = bound,
            Seconds = result.Elapsed.TotalSeconds,
            ShippingGap = result.ShippingGap,
            PickingWasLimited = result.PickingWasLimited,
        })];
    }

    private void Report()
    {
        ProgressPoint[] fresh;
        Dictionary<Approach, EvaluatedPlan> changed;
        lock (gate)
        {
            (fresh, changed) = ([.. points], NewerThan(shown));
            points.Clear();
        }
        if (fresh.Length > 0)
        {
            var summaries = changed.ToDictionary(plan => plan.Key, plan => JsonSerializer.SerializeToUtf8Bytes(PlanSummary.Of(scenario, (shown[plan.Key] = plan.Value).Evaluation)));
            Send(new Progressed(new RunProgress(fresh, summaries)));
        }
    }

    private void SaveBest()
    {
        var started = clock.Elapsed;
        var changed = NewerThan(saved);

        // A resumed run never saves a worse WITP plan than it had, and a sequential plan is a WITP plan too.
        if (changed.TryGetValue(Approach.Witp, out var witp) && witp.Cost > savedWitpCost)
        {
            changed.Remove(Approach.Witp);
        }
        if (job.SavedWitpCost is not null && changed.TryGetValue(Approach.Sequential, out var sequential) && sequential.Cost < savedWitpCost)
        {
            changed.TryAdd(Approach.Witp, sequential);
        }
        if (changed.Count > 0)
        {
            savedWitpCost = changed.GetValueOrDefault(Approach.Witp)?.Cost ?? savedWitpCost;
            Send(new Checkpoint([.. changed.Select(plan => Pack(plan.Key, saved[plan.Key] = plan.Value))]));
            nextCheckpoint = clock.Elapsed + TimeSpan.FromTicks(Math.Max(ShortestCheckpointPause.Ticks, CheckpointPauseFactor * (clock.Elapsed - started).Ticks));
        }
    }

    private PackedPlan Pack(Approach approach, EvaluatedPlan plan)
    {
        var packed = PackedPlan.Of(approach, plan, PlanViews.Build(scenario, plan.Evaluation));
        return packed with { Headline = packed.Headline with { LowerBound = Math.Min(bound, plan.Cost), Seconds = Seconds } };
    }

    private Dictionary<Approach, EvaluatedPlan> NewerThan(Dictionary<Approach, EvaluatedPlan> sent)
    {
        lock (gate)
        {
            return best.Where(plan => !ReferenceEquals(plan.Value, sent.GetValueOrDefault(plan.Key))).ToDictionary();
        }
    }

    private void Send(Message message) => pipe.SendAsync(message).GetAwaiter().GetResult();
}
