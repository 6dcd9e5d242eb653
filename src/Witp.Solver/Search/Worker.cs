namespace Witp.Solver;

/// <summary>One thread's tools. What a job yields depends only on the job, its start and the seed, unless time runs out.</summary>
internal sealed class Worker(Problem problem, Rules rules, Lazy<LagrangianBound> bound, SolveContext context, SearchClock clock)
{
    public const double FirstCaution = 2;

    // With more vendors than this, no single one sets the stores' rhythm.
    private const int FewVendors = 3;

    // Moves judge a change of crew poorly, so most explorations fix the crews: the best ones, or their neighbors.
    private const double FixedCrewsShare = 0.6, NeighborCrewShare = 0.4;
    private const double PackingKeepsCrewsShare = 0.9;

    private readonly Lazy<Packer> lazyPacker = new(() => new Packer(problem, rules));
    private double sweepSeconds = 150e-9 * problem.Network.Needs.Length;

    private Packer Packer => lazyPacker.Value;

    /// <returns>The job's plan, if it is better than its start.</returns>
    public Elite? Do(Job job, Elite? start, int sweeps)
    {
        var dice = new Dice(context.Options.Seed, job.Index);
        var caution = Math.Clamp((start?.Caution ?? FirstCaution) * dice.Scale(0.5, 2), 0.5, 16);
        var cost = job.Kind switch
        {
            JobKind.Bound => RaiseBound(job.Effort, start?.Cost ?? double.PositiveInfinity),
            JobKind.FirstPlan => FirstPlan(job.Effort, start, dice),
            JobKind.Polish or JobKind.Wander => start?.Packing is { } packing
                ? new Polisher(problem, Packer, dice, clock.MustStop).Run(packing, start.Cost, job.Effort, boldness: job.Kind == JobKind.Wander ? 4 : 1)
                : double.PositiveInfinity,
            _ => Anneal(job, sweeps, start, caution, dice),
        };
        return double.IsFinite(cost) && (start?.Packing is null || cost < start.Cost)
            ? new Elite(cost, Packer.ToSchedule(), Packer.Packing.Copy(), job.Kind is JobKind.Anneal or JobKind.Explore ? caution : start?.Caution ?? FirstCaution)
            : null;
    }

    private double RaiseBound(long rounds, double bestCost)
    {
        for (var round = 0; round < rounds && !clock.MustStop(); round++)
        {
            if (bound.Value.Improve(bestCost) is var value && double.IsFinite(value))
            {
                context.RaiseBound(value);
            }
        }
        return double.PositiveInfinity;
    }

    private double FirstPlan(long moves, Elite? start, Dice dice)
    {
        var annealer = new Annealer(problem, dice, clock.MustStop);
        var began = clock.Now;
        var seconds = context.Options.Iterations is null ? clock.Left / 8 : double.PositiveInfinity;
        Packer.Start(start?.Schedule ?? annealer.Run(annealer.Construct(), new Annealing(moves, 0.05, 8, 0, false), () => (clock.Now - began) / seconds));
        return start is null && Packer.Fit() is var cost && double.IsFinite(cost) ? cost : Settle(6, rescues: true, keepsCrews: true, dice);
    }

    private double Anneal(Job job, int sweeps, Elite? start, double caution, Dice dice)
    {
        // The last job must cool in time for its packing.
        var (moves, seconds) = (job.Effort, double.PositiveInfinity);
        if (context.Options.Iterations is null)
        {
            sweeps = (int)Math.Clamp(0.5 * clock.Left / sweepSeconds - 8, 2, sweeps);
            seconds = Math.Max(0.2 * clock.Left, 0.95 * clock.Left - (sweeps + 10) * sweepSeconds);
        }
        var annealer = new Annealer(problem, dice, clock.MustStop);
        var explores = job.Kind == JobKind.Explore && start is not null;
        var schedule = start?.Schedule ?? annealer.Construct();
        var keepsCrews = explores && dice.Chance(FixedCrewsShare);
        if (keepsCrews)
        {
            int Nudge() => dice.Chance(NeighborCrewShare) ? dice.Sign() : 0;
            schedule = schedule with { PutawayCrew = schedule.PutawayCrew + Nudge(), PickingCrew = schedule.PickingCrew + Nudge() };
        }
        var began = clock.Now;
        var heat = explores ? dice.Scale(0.05, 1) : dice.Scale(0.1, 0.3);
        var hardness = explores ? dice.Fraction() : 0;
        schedule = annealer.Run(schedule, new Annealing(moves, heat, caution, hardness, keepsCrews), () => (clock.Now - began) / seconds);
        if (problem.Network.Vendors <= FewVendors)
        {
            schedule = annealer.Resynchronize((int)Math.Min(moves / (30 * problem.Network.Stores + 1), 40 * problem.Network.Periods * problem.Network.Vendors));
        }
        Packer.Start(schedule);
        return Settle(sweeps, rescues: start is null || dice.Chance(0.5), keepsCrews || dice.Chance(PackingKeepsCrewsShare), dice);
    }

    private double Settle(int sweeps, bool rescues, bool keepsCrews, Dice dice)
    {
        var (began, before) = (clock.Now, Packer.Sweeps);
        var cost = Packer.Settle(sweeps, 1, keepsCrews, dice, clock.MustStop);
        sweepSeconds = Packer.Sweeps > before ? (clock.Now - began) / (Packer.Sweeps - before) : sweepSeconds;
        if (double.IsFinite(cost) || !rescues || Packer.Rescue(dice, clock.MustStop) is var rescued && double.IsInfinity(rescued))
        {
            return cost;
        }
        return new Polisher(problem, Packer, dice, clock.MustStop).Resettle(rescued, sweeps);
    }
}
