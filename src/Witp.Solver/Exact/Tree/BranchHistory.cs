namespace Witp.Solver.Exact;

/// <summary>Pseudo-costs: how much branching on each column has raised the bound so far, for a unit of distance. Safe for several threads.</summary>
internal sealed class BranchHistory(int columns)
{
    private const int Reliable = 6;

    private readonly Lock gate = new();
    private readonly (double Sum, int Count)[] gains = new (double, int)[2 * columns];

    public void Learn(Branch branch, double gain)
    {
        lock (gate)
        {
            ref var seen = ref gains[Slot(branch)];
            seen = (seen.Sum + Math.Max(0, gain) / branch.Distance, seen.Count + 1);
        }
    }

    public bool Knows(Branch branch) => gains[Slot(branch)].Count >= Reliable;

    public double Expect(Branch branch)
    {
        lock (gate)
        {
            var (sum, count) = gains[Slot(branch)];
            return count == 0 ? double.MaxValue : sum / count * branch.Distance;
        }
    }

    private static int Slot(Branch branch) => 2 * branch.Column + (branch.IsUp ? 1 : 0);
}
