using Witp.Solver.Congestion;

namespace Witp.Solver.Tests.Congestion;

/// <summary>
/// Two pickers as a Markov chain that advances a step at a time, for whole pick times. It shares nothing with the
/// simulation, which has no clock.
/// </summary>
internal sealed class TwoPickerChain(PickLoop loop)
{
    private readonly int pickTime = (int)loop.PickTime;

    /// <summary>The long-run share of time in which a picker is blocked.</summary>
    public double Blocking()
    {
        var index = new Dictionary<State, int>();
        var states = new List<State>();
        int IndexOf(State state)
        {
            if (index.TryAdd(state, states.Count))
            {
                states.Add(state);
            }
            return index[state];
        }
        IndexOf(new(1, 0, 0, false));
        var moves = new List<(int From, int To, double Chance)>();
        for (var from = 0; from < states.Count; from++)
        {
            moves.AddRange(Successors(states[from]).Select(next => (from, IndexOf(next.State), next.Chance)));
        }

        // Staying put half the time keeps the steady state, and keeps a periodic chain from oscillating.
        var shares = new double[states.Count];
        shares[0] = 1;
        for (var change = 1.0; change > 1e-13;)
        {
            var next = Array.ConvertAll(shares, share => share / 2);
            foreach (var (from, to, chance) in moves)
            {
                next[to] += shares[from] * chance / 2;
            }
            change = shares.Zip(next, (before, after) => Math.Abs(before - after)).Sum();
            shares = next;
        }
        return states.Zip(shares, (state, share) => Blocked(state) is (false, false) ? 0 : share / 2).Sum();
    }

    private (bool A, bool B) Blocked(State now) => loop.Narrow
        ? (now is { Gap: 1, A: 0, B: > 0 }, now is { A: > 0, B: 0 } && now.Gap == loop.Faces - 1)
        : now is { Gap: 0, A: > 0, B: > 0 } ? (!now.AHasFace, now.AHasFace) : (false, false);

    private IEnumerable<(State State, double Chance)> Successors(State now)
    {
        var blocked = Blocked(now);
        foreach (var a in Step(now.A, blocked.A))
        {
            foreach (var b in Step(now.B, blocked.B))
            {
                var gap = (now.Gap + b.Walked - a.Walked + loop.Faces) % loop.Faces;
                var aHasFace = a.Walked == b.Walked ? a.Walked == 1 || now.AHasFace : a.Walked == 0;
                yield return (new(gap, a.Left, b.Left, gap == 0 && aHasFace), a.Chance * b.Chance);
            }
        }
    }

    private (int Walked, int Left, double Chance)[] Step(int left, bool blocked) => left switch
    {
        _ when blocked => [(0, left, 1)],
        0 => [(1, pickTime, loop.Density), (1, 0, 1 - loop.Density)],
        1 => [(0, pickTime, loop.Repeat), (0, 0, 1 - loop.Repeat)],
        _ => [(0, left - 1, 1)],
    };

    /// <summary>B is <c>Gap</c> faces ahead of A. <c>A</c> and <c>B</c> are the steps left of a pick; at 0 the picker wants to walk.</summary>
    private readonly record struct State(int Gap, int A, int B, bool AHasFace);
}
