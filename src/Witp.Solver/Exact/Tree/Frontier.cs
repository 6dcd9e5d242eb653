namespace Witp.Solver.Exact;

/// <summary>The values that a whole column may still take.</summary>
internal readonly record struct Interval(int Column, double Lower, double Upper);

/// <summary>A part of the solutions: its parent's, within some narrower intervals. None of them costs less than the bound.</summary>
internal sealed record Node(Node? Parent, Interval[] Intervals, double Bound)
{
    /// <summary>The branch that made it, to learn from once it is solved.</summary>
    public Branch? Branch { get; init; }
    public double ParentValue { get; init; }
}

/// <summary>One side of a column's fractional value, and how far the value must move to get there.</summary>
internal readonly record struct Branch(int Column, bool IsUp, double Distance);

/// <summary>The parts not yet settled, cheapest bound first. The least of their bounds is the run's. Safe for several threads.</summary>
internal sealed class Frontier
{
    // Beyond this many, new nodes are worked off depth first, so memory stays level however long the run.
    private const int MostWaiting = 1_000_000;

    private readonly SolveContext context;
    private readonly CancellationToken stop;
    private readonly object gate = new();
    private readonly PriorityQueue<Node, double> waiting = new();
    private readonly List<Node> taken = [];
    private double leastClosed = double.PositiveInfinity;

    public Frontier(SolveContext context, CancellationToken stop)
    {
        (this.context, this.stop) = (context, stop);
        waiting.Enqueue(new Node(null, [], 0), 0);
    }

    public bool IsFull => waiting.Count >= MostWaiting;

    public bool MustStop => stop.IsCancellationRequested || context.ShouldStop;

    /// <summary>No solution costs less; infinite once it is proven that there is none.</summary>
    public double Bound
    {
        get
        {
            lock (gate)
            {
                var least = waiting.TryPeek(out _, out var bound) ? Math.Min(bound, leastClosed) : leastClosed;
                return taken.Aggregate(least, (lowest, node) => Math.Min(lowest, node.Bound));
            }
        }
    }

    /// <summary>The next node, which the caller must <see cref="Release"/>; null when the search is over.</summary>
    public Node? Take()
    {
        lock (gate)
        {
            while (waiting.Count == 0 && taken.Count > 0 && !MustStop)
            {
                Monitor.Wait(gate, TimeSpan.FromMilliseconds(50));
            }
            if (MustStop || !waiting.TryDequeue(out var node, out _))
            {
                return null;
            }
            taken.Add(node);
            return node;
        }
    }

    public void Add(Node node)
    {
        lock (gate)
        {
            waiting.Enqueue(node, node.Bound);
            Monitor.Pulse(gate);
        }
    }

    /// <summary>Records that a part with this bound will not be looked at again.</summary>
    public void Close(double bound)
    {
        lock (gate)
        {
            leastClosed = Math.Min(leastClosed, bound);
        }
    }

    /// <summary>Says that all of the node has been added or closed.</summary>
    public void Release(Node node)
    {
        lock (gate)
        {
            taken.RemoveAt(taken.FindIndex(other => ReferenceEquals(other, node)));
            Monitor.PulseAll(gate);
        }
    }
}
