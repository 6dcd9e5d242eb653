namespace Witp.Solver;

/// <summary>One activity in the bound: work is sold to its crew at a price for each period, and the crew is hired to earn the most.</summary>
internal sealed class LaborRelaxation
{
    // Over a wider range of crews, whole workers no longer matter and only its two ends are tried.
    private const int WidestWholeRange = 1000;

    private readonly CrewMenu menu;
    private readonly CrewModel model;
    private readonly double ratio, typicalLoad;
    private readonly double[] capacities, lastPrices;
    private const double Momentum = 0.7;
    private readonly Pace pace;
    private readonly int fewest;
    private int most, permanent;

    /// <param name="menu">The crews on offer.</param>
    /// <param name="scenario">The scenario.</param>
    /// <param name="leastUnits">The work that every plan has over the horizon.</param>
    public LaborRelaxation(CrewMenu menu, Scenario scenario, double leastUnits)
    {
        (this.menu, model, ratio) = (menu, menu.Model, scenario.Settings.TemporaryRatio);
        var openPeriods = Math.Max(1, Enumerable.Range(0, scenario.Periods).Count(period => !scenario.IsWarehouseClosed(period)));
        typicalLoad = leastUnits / openPeriods;
        (lastPrices, Prices, Loads, capacities) = (new double[scenario.Periods], new double[scenario.Periods], new double[scenario.Periods], new double[scenario.Periods]);
        (most, pace) = (menu.MostPermanent, new Pace(scenario.Periods));

        // Some period has at least the average load, which a smaller crew could not handle: first by a quick estimate, then exactly.
        fewest = (int)Math.Min(most, Math.Ceiling(typicalLoad / model.UnitsPerWorker / (1 + ratio * model.TemporaryProductivity) - 1e-4));
        while (menu.IsPaid && fewest < most && menu[fewest].Top < typicalLoad - 2 * Evaluator.Tolerance)
        {
            fewest++;
        }
        permanent = Math.Clamp(menu.ForLevelLoad(typicalLoad, scenario.Periods), fewest, most);
    }

    /// <summary>By period, for a unit.</summary>
    public double[] Prices { get; }

    /// <summary>By period: the units that the lanes ask for at these prices.</summary>
    public double[] Loads { get; }

    /// <summary>The least pay of a permanent crew that can do the work.</summary>
    public double LeastPay => menu.IsPaid ? fewest * model.PermanentCost : 0;

    public void StartAt(double price)
    {
        Array.Fill(Prices, price);
        Array.Fill(lastPrices, price);
    }

    /// <summary>Leaves out the permanent crews that alone cost more than this.</summary>
    public void Afford(double pay) => most = menu.IsPaid && double.IsFinite(pay) ? (int)Math.Clamp(Math.Floor(pay / model.PermanentCost) + 1, fewest, most) : most;

    /// <summary>The least that a crew costs, less what its capacity earns at the prices.</summary>
    public double Value()
    {
        if (!menu.IsPaid)
        {
            return Prices.Sum(price => price > 0 ? -price * model.MostCapacity : 0);
        }
        if (model.MostWorkers is null && most - fewest > WidestWholeRange)
        {
            return Math.Min(Unblocked(fewest, ratio * fewest + Evaluator.Tolerance), Unblocked(most, ratio * most + Evaluator.Tolerance));
        }
        var least = double.PositiveInfinity;
        for (var count = fewest; count <= most; count++)
        {
            least = Math.Min(least, model.MostWorkers is null ? Unblocked(count, model.MostTemporary(count)) : Blocked(menu[count]));
        }
        return least;
    }

    /// <summary>Moves the prices towards those at which the crew wants to sell what the lanes want to buy.</summary>
    /// <param name="step">The change of price for a typical period's load too much.</param>
    public void Reprice(double step)
    {
        var stiffness = step * pace.Factor / Math.Max(1, typicalLoad);

        // Work only moves between nearby periods, so a long horizon's prices settle slowly unless they keep some momentum.
        for (var period = 0; period < Prices.Length; period++)
        {
            (lastPrices[period], Prices[period]) = (Prices[period], Math.Max(0, Prices[period] + Momentum * (Prices[period] - lastPrices[period])));
        }
        Array.Fill(capacities, model.MostCapacity);
        permanent = menu.IsPaid ? menu.Respond(permanent, Loads, Prices, stiffness, keepPermanent: false, capacities) : permanent;
        for (var period = 0; period < Prices.Length; period++)
        {
            Prices[period] = Math.Max(0, Prices[period] + stiffness * (Loads[period] - capacities[period]));
        }
        pace.Observe(Prices);
    }

    private double Unblocked(int count, double temporaries)
    {
        var value = count * model.PermanentCost;
        foreach (var price in Prices)
        {
            value += temporaries * Math.Min(0, model.TemporaryCost - price * model.UnitsPerWorker * model.TemporaryProductivity) - price * model.UnitsPerWorker * count;
        }
        return value;
    }

    private double Blocked(CrewSteps crew)
    {
        var value = crew.Permanent * model.PermanentCost;
        foreach (var price in Prices)
        {
            var least = double.PositiveInfinity;
            for (var step = 0; step < crew.Costs.Length; step++)
            {
                least = double.MinNative(least, crew.Costs[step] - price * crew.Capacities[step]);
            }
            value += least;
        }
        return value;
    }
}
