namespace Witp.Solver.Exact;

/// <summary>One thread of the branch and bound: takes the cheapest node, and follows its cheaper children while they stay near the bound.</summary>
internal sealed class Diver(SolveContext context, Frontier frontier, BranchHistory history, NodeLp relaxation)
{
    private const int MostTrials = 12;

    // A dive goes on while its bound is within this share of the way from where it began to the best plan, or to twice that cost.
    private const double DiveReach = 0.5;

    private long shipmentBranches;

    /// <summary>Parts whose bound is this high hold nothing worth finding.</summary>
    private double Cutoff => context.Objective * (1 - context.Options.GapToProve);

    /// <param name="mostShipmentBranches">It leaves the rest to others once it has branched on this many shipments.</param>
    /// <returns>Whether it left for that reason.</returns>
    public bool Run(long mostShipmentBranches)
    {
        bool IsSpent() => shipmentBranches >= mostShipmentBranches;
        while (!IsSpent() && frontier.Take() is { } top)
        {
            var path = new Stack<Node>([top]);
            while (path.TryPop(out var node))
            {
                var children = frontier.MustStop ? null : Expand(node);
                if (children is null)
                {
                    frontier.Close(node.Bound);
                }
                foreach (var (rank, child) in (children ?? []).Index().Reverse())
                {
                    if (frontier.IsFull || (rank == 0 && !IsSpent() && child.Bound <= top.Bound + DiveReach * Math.Min(Cutoff - top.Bound, top.Bound) && node.Parent is not null))
                    {
                        path.Push(child);
                    }
                    else
                    {
                        frontier.Add(child);
                    }
                }
            }
            frontier.Release(top);
        }
        return IsSpent();
    }

    private TimeSpan TimeLeft() => frontier.MustStop ? TimeSpan.Zero : context.Remaining;

    /// <returns>The parts that remain of the node, the most promising first; null if it stays unsettled.</returns>
    private Node[]? Expand(Node node)
    {
        if (node.Bound >= Cutoff)
        {
            return null;
        }
        relaxation.MoveTo(node);
        if (relaxation.Solve(TimeLeft) is not { } value)
        {
            return null;
        }
        var cutoff = Cutoff;
        if (node.Branch is { } branch && double.IsFinite(value))
        {
            history.Learn(branch, value - node.ParentValue);
        }
        var forks = value < cutoff ? Forks() : [];
        if (forks.Count == 0 || value >= Cutoff)
        {
            frontier.Close(value);
            return [];
        }
        Interval[] narrowed = [.. relaxation.Narrowings(cutoff - value)];
        if (narrowed.Length > 0)
        {
            frontier.Close(cutoff);
        }
        var parent = new Node(node, narrowed, Math.Max(node.Bound, value));
        var (down, up) = Choose(forks, value, cutoff);
        shipmentBranches += relaxation.IsShipment(down.Branch.Column) ? 1 : 0;
        return [.. new[] { down, up }.OrderBy(side => side.Gain).Select(side => new Node(parent, [side.Interval], Math.Max(parent.Bound, value + (side.IsProven ? side.Gain : 0)))
        {
            Branch = side.IsProven ? null : side.Branch,
            ParentValue = value,
        })];
    }

    // Whole shipments are a plan once trucks and crews are rounded up; and where only they are undecided, rounding them often gives one.
    private List<Fork> Forks()
    {
        var (choices, shipments) = (relaxation.UndecidedChoices(), relaxation.UndecidedShipments());
        if (choices.Count == 0 || shipments.Count == 0)
        {
            var (inbound, outbound) = relaxation.Shipments();
            context.Offer(inbound, outbound);
        }
        return choices.Count > 0 ? choices : shipments;
    }

    // Reliability branching: a fork is tried out until its history can be trusted.
    private (Side Down, Side Up) Choose(List<Fork> forks, double value, double cutoff)
    {
        var (least, most) = (3e-5 * Math.Max(1e-6, value), Math.Min(cutoff - value, 1e100));
        double Score(double down, double up) => Math.Clamp(down, Math.Min(least, most), most) * Math.Clamp(up, Math.Min(least, most), most);
        (Side Down, Side Up) best = default;
        var (bestScore, trials) = (-1.0, 0);
        foreach (var fork in forks.OrderByDescending(fork => Score(history.Expect(fork.Down), history.Expect(fork.Up))).ToArray())
        {
            var tries = !(history.Knows(fork.Down) && history.Knows(fork.Up));
            if (tries && (trials++ >= MostTrials || frontier.MustStop) && bestScore >= 0)
            {
                continue;
            }
            var interval = relaxation[fork.Column];
            var down = Weigh(interval with { Upper = fork.Floor }, fork.Down, value, tries);
            var up = Weigh(interval with { Lower = fork.Floor + 1 }, fork.Up, value, tries);
            if (tries && Math.Max(down.IsProven ? down.Gain : 0, up.IsProven ? up.Gain : 0) >= most)
            {
                return (down, up);
            }
            if (Score(down.Gain, up.Gain) is var score && score > bestScore)
            {
                (best, bestScore) = ((down, up), score);
            }
        }
        return best;
    }

    private Side Weigh(Interval interval, Branch branch, double value, bool tries)
    {
        if (tries)
        {
            var before = relaxation[interval.Column];
            relaxation.Set(interval);
            var result = relaxation.Solve(TimeLeft);
            relaxation.Set(before);
            if (result is { } cost)
            {
                history.Learn(branch, (double.IsFinite(cost) ? cost : Math.Min(Cutoff, 2 * value)) - value);
                return new Side(interval, branch, cost - value, IsProven: true);
            }
        }
        return new Side(interval, branch, history.Expect(branch), IsProven: false);
    }

    /// <summary>A child, and by how much it raises the relaxation's cost: as solved, or as expected.</summary>
    private readonly record struct Side(Interval Interval, Branch Branch, double Gain, bool IsProven);
}
