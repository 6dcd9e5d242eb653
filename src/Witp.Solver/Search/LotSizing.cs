using System.Runtime.CompilerServices;

namespace Witp.Solver;

/// <summary>
/// The cheapest way to cover a lane's periods with deliveries, each of which covers a run of periods from its own:
/// a shortest path, tried from each possible start in a cycle.
/// </summary>
internal sealed class LotSizing(int periods, bool cyclic)
{
    private readonly double[] runCosts = new double[periods * periods];
    private readonly int[] longestRun = new int[periods];
    private readonly double[] idleCosts = new double[periods + 1];
    private readonly double[] best = new double[periods + 1];
    private readonly int[] from = new int[periods + 1];

    /// <summary>Forgets the last lane. No period may then go without a delivery at or before it.</summary>
    public void Clear()
    {
        Array.Clear(longestRun);
        Array.Fill(idleCosts, double.PositiveInfinity, 1, periods);
    }

    /// <summary>Lets the delivery in this period cover one more period than so far, at this cost in all.</summary>
    public void Extend(int period, double cost) => runCosts[period * periods + longestRun[period]++] = cost;

    /// <summary>Lets the first periods go without any delivery, at this cost in all. In a cycle only all of them can.</summary>
    public void AllowIdle(int firstPeriods, double cost) => idleCosts[firstPeriods] = cost;

    /// <summary>Fills in how many periods each period's delivery covers (0 for none), and gives the cost: infinite if there is no cover.</summary>
    public double Solve(Span<int> runs)
    {
        runs.Clear();
        var cheapest = idleCosts[periods];
        for (var start = 0; start < (cyclic ? periods : 1); start++)
        {
            // Some delivery covers the last period; it is enough to start from each one that can.
            if (cyclic && start + longestRun[start] < periods)
            {
                continue;
            }
            if (PathFrom(start) < cheapest)
            {
                cheapest = best[periods];
                runs.Clear();
                for (var end = periods; end > 0 && from[end] >= 0; end = from[end])
                {
                    runs[(start + from[end]) % periods] = end - from[end];
                }
            }
        }
        return cheapest;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double PathFrom(int start)
    {
        for (var i = 0; i <= periods; i++)
        {
            (best[i], from[i]) = (cyclic && i > 0 ? double.PositiveInfinity : idleCosts[i], -1);
        }
        for (int i = 0, period = start; i < periods; i++, period = period + 1 == periods ? 0 : period + 1)
        {
            var costs = runCosts.AsSpan(period * periods, Math.Min(longestRun[period], periods - i));
            var before = best[i];
            for (var run = 0; run < costs.Length; run++)
            {
                if (before + costs[run] < best[i + run + 1])
                {
                    (best[i + run + 1], from[i + run + 1]) = (before + costs[run], i);
                }
            }
        }
        return best[periods];
    }
}
