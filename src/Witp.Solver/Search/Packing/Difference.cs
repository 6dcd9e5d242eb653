namespace Witp.Solver;

/// <summary>What moving one case from one route to another does to each limit, and from that how many cases to move.</summary>
internal sealed class Difference(Limit[] limits)
{
    private (int Limit, double Amount)[] changes = new (int, double)[16];
    private int count;

    public void Clear() => count = 0;

    /// <summary>The number of cases, from 1, that costs least. Each further case costs more than the last, so bisection finds it.</summary>
    public int BestCount(double routeCost, int most)
    {
        if (CostOfCase(routeCost, most) < 0)
        {
            return most;
        }
        int low = 1, high = most - 1;
        while (low < high)
        {
            var middle = low + (high - low + 1) / 2;
            (low, high) = CostOfCase(routeCost, middle) < 0 ? (middle, high) : (low, middle - 1);
        }
        return low;
    }

    /// <summary>The most cases, up to <paramref name="most"/>, that break no limit.</summary>
    public int MostThatFit(int most)
    {
        foreach (var (index, amount) in changes.AsSpan(0, count))
        {
            most = amount > 0 ? (int)Math.Clamp((limits[index].Capacity - limits[index].Load + 1e-9) / amount, 0, most) : most;
        }
        return most;
    }

    private double CostOfCase(double cost, int number)
    {
        foreach (var (index, amount) in changes.AsSpan(0, count))
        {
            cost += limits[index].Charge(amount, amount * (number - 1));
        }
        return cost;
    }

    private void Add(int limit, double amount)
    {
        foreach (ref var change in changes.AsSpan(0, count))
        {
            if (change.Limit == limit)
            {
                change.Amount += amount;
                return;
            }
        }
        if (count == changes.Length)
        {
            Array.Resize(ref changes, 2 * count);
        }
        changes[count++] = (limit, amount);
    }

    public readonly struct Tally(Difference difference, int sign) : ITally
    {
        public void Add(int limit, double amount) => difference.Add(limit, sign * amount);
    }
}
