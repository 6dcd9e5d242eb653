using System.Collections.Concurrent;
using System.Numerics.Tensors;

namespace Witp.Solver;

/// <summary>The crews worth hiring around one permanent crew, by rising capacity and cost of temporary workers for a period.</summary>
internal sealed record CrewSteps(int Permanent, double[] Capacities, double[] Costs)
{
    public double Top => Capacities[^1];

    /// <summary>The last step whose capacity is at most these units, or the first step.</summary>
    public int Below(double units)
    {
        int low = 0, high = Capacities.Length - 1;
        while (low < high)
        {
            var middle = (low + high + 1) >> 1;
            (low, high) = Capacities[middle] <= units ? (middle, high) : (low, middle - 1);
        }
        return low;
    }
}

/// <summary>The crews of one activity as the search and the bound choose among them. Safe for several threads.</summary>
/// <param name="model">The activity.</param>
/// <param name="counted">Whether labor is part of the objective.</param>
/// <param name="mostUnits">No period ever has more work than this.</param>
internal sealed class CrewMenu(CrewModel model, bool counted, double mostUnits)
{
    // Whole temporary workers make the cost jagged in the permanent crew, so a search looks past its neighbors.
    private const int Reach = 4;

    private readonly ConcurrentDictionary<int, CrewSteps> steps = new();

    public CrewModel Model => model;

    /// <summary>False where any crew is as good as free, so that only <see cref="CrewModel.MostCapacity"/> matters.</summary>
    public bool IsPaid { get; } = counted && model.PermanentCost > 0;

    /// <summary>No larger permanent crew is allowed, or ever needed.</summary>
    public int MostPermanent { get; } = model.MostWorkers ?? (int)Math.Min(Math.Ceiling(mostUnits / model.UnitsPerWorker), 1e9);

    public CrewSteps this[int permanent] => steps.GetOrAdd(permanent, static (count, menu) => menu.Build(count), this);

    /// <summary>The permanent crew that is cheapest for this load in every period, or the strongest if none suffices.</summary>
    public int ForLevelLoad(double units, int periods) =>
        model.Cheapest([.. Enumerable.Repeat((long)Math.Min(units, model.MostCapacity), periods)])?.Permanent ?? MostPermanent;

    /// <summary>About what one more unit costs at a level load.</summary>
    public double UnitPrice(double units, int periods) =>
        IsPaid ? model.PermanentCost / periods / model.UnitsPerWorker / Math.Max(0.1, 1 - model.Blocking(ForLevelLoad(units, periods))) : 0;

    /// <summary>
    /// Chooses the crew that minimizes its pay plus, in each period, max(0, price + stiffness × (load − capacity))² / (2 × stiffness):
    /// the hiring step of an augmented Lagrangian.
    /// </summary>
    /// <returns>The permanent crew, found near the given one; <paramref name="capacities"/> gets its capacity by period.</returns>
    public int Respond(int permanent, ReadOnlySpan<double> loads, ReadOnlySpan<double> prices, double stiffness, bool keepPermanent, Span<double> capacities)
    {
        var best = Respond(this[permanent], loads, prices, stiffness, capacities);
        for (var center = -1; center != permanent && !keepPermanent;)
        {
            center = permanent;
            for (var count = Math.Max(0, center - Reach); count <= Math.Min(MostPermanent, center + Reach); count++)
            {
                if (count != center && Respond(this[count], loads, prices, stiffness, capacities) is var cost && cost < best)
                {
                    (best, permanent) = (cost, count);
                }
            }
        }
        Respond(this[permanent], loads, prices, stiffness, capacities);
        return permanent;
    }

    private double Respond(CrewSteps crew, ReadOnlySpan<double> loads, ReadOnlySpan<double> prices, double stiffness, Span<double> capacities)
    {
        // A crew that cannot do the work however it is spread must not win just because the prices have not risen yet.
        var total = crew.Permanent * model.PermanentCost + Math.Max(0, TensorPrimitives.Sum(loads) - crew.Top * loads.Length) * model.PermanentCost;
        for (var period = 0; period < loads.Length; period++)
        {
            var pressure = prices[period] + stiffness * loads[period];
            double CostAt(int step) => pressure - stiffness * crew.Capacities[step] is > 0 and var excess
                ? crew.Costs[step] + excess * excess / (2 * stiffness)
                : crew.Costs[step];
            var chosen = crew.Below(loads[period]);
            var cost = CostAt(chosen);
            for (var direction = -1; direction <= 1; direction += 2)
            {
                while ((uint)(chosen + direction) < crew.Costs.Length && CostAt(chosen + direction) is var next && next < cost)
                {
                    (chosen, cost) = (chosen + direction, next);
                }
            }
            capacities[period] = crew.Capacities[chosen];
            total += cost;
        }
        return total;
    }

    private CrewSteps Build(int permanent)
    {
        List<double> capacities = [model.Capacity(permanent, 0)], costs = [0];
        for (var temporary = 1; temporary <= model.MostTemporary(permanent) && capacities[^1] < mostUnits; temporary++)
        {
            if (model.Capacity(permanent, temporary) > capacities[^1])
            {
                capacities.Add(model.Capacity(permanent, temporary));
                costs.Add(temporary * model.TemporaryCost);
            }
        }
        return new CrewSteps(permanent, [.. capacities], [.. costs]);
    }
}
