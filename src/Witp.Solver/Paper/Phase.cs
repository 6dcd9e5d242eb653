namespace Witp.Solver.Paper;

/// <summary>The inbound or the outbound phase: a local search, then a perturbation. It leaves the best solution that it met.</summary>
internal sealed class Phase(PaperSolution solution, Echelon echelon, PaperEffort effort, Dice dice, Func<bool> mustStop)
{
    private const double ChanceOfWorse = 0.05;

    private readonly Shift shift = new(echelon);
    private readonly int[] lanes = [.. Enumerable.Range(0, echelon.Lanes.Length).Where(lane => echelon.FirstItem(lane) < echelon.FirstItem(lane + 1))];
    private readonly int[] drawn = new int[Math.Max(echelon.Lanes.Length, echelon.Periods)];
    private int turn;

    public void Run()
    {
        if (lanes.Length == 0 || echelon.Periods == 1)
        {
            return;
        }
        SearchLocally();
        for (var swap = 0; swap < effort.Swaps && !mustStop(); swap++)
        {
            var before = solution.Score;
            Swap();
            if (solution.Score.Beats(before))
            {
                solution.Keep();
            }
            solution.Restore();
        }
    }

    private void SearchLocally()
    {
        var best = solution.Score;
        var rule = new StoppingRule(best, effort.LocalIterations, effort.LocalPatience);
        while (!rule.IsMet && !mustStop())
        {
            MoveOn(NextLane());
            rule.Record(solution.Score);
            if (solution.Score.Beats(best))
            {
                best = solution.Score;
                solution.Keep();
            }
        }
        solution.Restore();
    }

    private int NextLane()
    {
        if (turn == 0)
        {
            dice.Shuffle(lanes);
        }
        var lane = lanes[turn];
        turn = (turn + 1) % lanes.Length;
        return lane;
    }

    // One iteration: the best of a lane's moves, one for each period, faces the acceptance criterion.
    private void MoveOn(int lane)
    {
        var (best, bestPeriod, bestChange) = (Score.Worst, -1, 0.0);
        for (var period = 0; period < echelon.Periods; period++)
        {
            if (Moves.TryShift(shift, lane, period) && solution.ShippingChange(shift) is { } change
                && solution.ScoreAfter(shift, change) is var score && score.Beats(best))
            {
                (best, bestPeriod, bestChange) = (score, period, change);
            }
        }
        var current = solution.Score;
        if (best.Overload <= current.Overload && (!current.Beats(best) || dice.Chance(ChanceOfWorse)))
        {
            Moves.TryShift(shift, lane, bestPeriod);
            solution.Apply(shift, bestChange);
        }
    }

    // Move 5.
    private void Swap()
    {
        var count = 0;
        for (var period = 0; period < echelon.Periods; period++)
        {
            if (echelon.Units[period] > 0)
            {
                drawn[count++] = period;
            }
        }
        if (count < 2)
        {
            return;
        }
        dice.Shuffle(drawn.AsSpan(0, count));
        var (first, second) = (drawn[0], drawn[1]);

        count = 0;
        foreach (var lane in lanes)
        {
            if (echelon.Ships(lane, first) || echelon.Ships(lane, second))
            {
                drawn[count++] = lane;
            }
        }
        var underHalf = Math.Max(1, (count - 1) / 2);
        var chosen = Math.Min(underHalf, (int)dice.Scale(1, underHalf + 1));
        for (var i = 0; i < chosen; i++)
        {
            var pick = i + dice.Below(count - i);
            (drawn[i], drawn[pick]) = (drawn[pick], drawn[i]);
            Moves.Swap(shift, drawn[i], first, second);
            if (solution.ShippingChange(shift) is { } change)
            {
                solution.Apply(shift, change);
            }
        }
    }
}
