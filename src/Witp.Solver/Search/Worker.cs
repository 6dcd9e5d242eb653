namespace Witp.Solver;

/// <summary>One thread's tools. What a job yields depends only on the job, its start and the seed, unless time runs out.</summary>
internal sealed class Worker(Problem problem, Rules rules, Lazy<LagrangianBound> bound, SolveContext context, SearchClock clock)
{
    public const double FirstCaution = 2;

    // With more vendors than this, no single one sets the stores' rhythm.
    private const int FewVendors = 3;

    private readonly Lazy<Packer> lazyPacker = new(() => new Packer(problem, rules));
    private double sweepSeconds = 150e-9 * problem.Network.Needs.Length;

    private Packer Packer => lazyPacker.Value;

    /// <returns>The job's plan, if it is better than its start.</returns>
    public Elite? Do(Job job, Elite? start, int sweeps)
    {
        var dice = new Dice(context.Options.Seed, job.Index);
        var caution = Math.Clamp((start?.Caution ?? FirstCaution) * dice.Scale(0.5, 2), 0.5, 16);
        var began = clock.Now;
        var cost = job.Kind switch
        {
            JobKind.Bound => RaiseBound(job.Effort, start?.Cost ?? double.PositiveInfinity),
            JobKind.FirstPlan => FirstPlan(job.Effort, start, dice),
            JobKind.Polish when start?.Packing is { } packing => new Polisher(problem, Packer, dice, clock.MustStop).Run(packing, start.Cost, job.Effort),
            JobKind.Polish => double.PositiveInfinity,
            _ => Anneal(job.Effort, sweeps, start, caution, dice),
        };
        if (Knob.Trace) { Console.Error.WriteLine($"{clock.Now:F2} took {clock.Now - began:F2} {job.Kind} {job.Effort} {cost:F0} best {context.Objective:F0} lb {context.Bound:F0} {note}"); note = ""; }
        return double.IsFinite(cost) && (start?.Packing is null || cost < start.Cost)
            ? new Elite(cost, Packer.ToSchedule(), Packer.Packing.Copy(), job.Kind == JobKind.Anneal ? caution : start?.Caution ?? FirstCaution)
            : null;
    }

    private string note = "";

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
        Packer.Start(start?.Schedule ?? annealer.Run(annealer.Construct(), new Annealing(moves, 0.05, 8, false), () => (clock.Now - began) / seconds));
        return start is null && Packer.Fit() is var cost && double.IsFinite(cost) ? cost : Settle(6, rescues: true, keepsCrews: false, dice);
    }

    private double Anneal(long moves, int sweeps, Elite? start, double caution, Dice dice)
    {
        // The last job must cool in time for its packing.
        var seconds = double.PositiveInfinity;
        if (context.Options.Iterations is null)
        {
            sweeps = (int)Math.Clamp(0.5 * clock.Left / sweepSeconds - 8, 2, sweeps);
            seconds = Math.Max(0.2 * clock.Left, 0.95 * clock.Left - (sweeps + 10) * sweepSeconds);
        }
        var annealer = new Annealer(problem, dice, clock.MustStop);
        var schedule = start is null || dice.Chance(Knob.Get("fresh", 0.1)) ? annealer.Construct() : start.Schedule;
        var keepsCrews = start is not null && dice.Chance(Knob.Get("keep", 0.5)) && problem.Picking.IsPaid && schedule.PickingCrew < 20;
        if (keepsCrews)
        {
            schedule = schedule with { PutawayCrew = start!.Schedule.PutawayCrew + dice.Below(3) - 1, PickingCrew = start.Schedule.PickingCrew + dice.Below(3) - 1 };
        }
        var began = clock.Now;
        var heat = dice.Scale(Knob.Get("heat0", 0.05), Knob.Get("heat1", 0.4));
        schedule = annealer.Run(schedule, new Annealing(moves, heat, caution, keepsCrews), () => (clock.Now - began) / seconds);
        if (problem.Network.Vendors <= FewVendors)
        {
            schedule = annealer.Resynchronize((int)Math.Min(moves / (Knob.Get("rdiv", 3) * problem.Network.Stores + 1), 40 * problem.Network.Periods * problem.Network.Vendors));
        }
        note = $"heat {heat:F2} caution {caution:F1} est {annealer.Estimate:F0} crews {schedule.PutawayCrew} {schedule.PickingCrew} keep {keepsCrews} at {clock.Now - began:F2} sweeps {sweeps}";
        Packer.Start(schedule);
        return Settle(sweeps, rescues: start is null || dice.Chance(0.5), keepsCrews, dice);
    }

    private double Settle(int sweeps, bool rescues, bool keepsCrews, Dice dice)
    {
        var (began, before) = (clock.Now, Packer.Sweeps);
        var cost = Packer.Settle(sweeps, 1, keepsCrews, dice, clock.MustStop);
        sweepSeconds = Packer.Sweeps > before ? (clock.Now - began) / (Packer.Sweeps - before) : sweepSeconds;
        note += $" did {Packer.Sweeps - before} crews {Packer.Packing.PutawayCrew} {Packer.Packing.PickingCrew}";
        if (double.IsFinite(cost) || !rescues || Packer.Rescue(dice, clock.MustStop) is var rescued && double.IsInfinity(rescued))
        {
            return cost;
        }
        note += $" rescued {rescued:F0}";
        return new Polisher(problem, Packer, dice, clock.MustStop).Resettle(rescued, sweeps);
    }
}
