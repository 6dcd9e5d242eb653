using Witp.Solver;
using Witp.Web.Shell;

namespace Witp.Web.Plans;

/// <summary>A plan as a page shows it, alone or beside another.</summary>
/// <param name="RunId">The run that it belongs to.</param>
/// <param name="Approach">Which of the run's plans it is.</param>
/// <param name="Summary">Its figures.</param>
/// <param name="LowerBound">No plan for its scenario costs less; 0 where nothing is proven.</param>
public sealed record ShownPlan(int RunId, Approach Approach, PlanSummary Summary, double LowerBound)
{
    /// <summary>A short name, for columns and legends.</summary>
    public string Label { get; init; } = Approach.Name();

    /// <summary>A few words under the name.</summary>
    public string Caption { get; init; } = Approach.Meaning();

    public double Cost => Summary.Costs.Total;

    /// <summary>The most that a better plan could save.</summary>
    public double Slack => Math.Max(0, Cost - LowerBound);

    internal PeriodNames Names => new(Summary.Settings);

    internal string Money(double amount) => Format.Money(amount, Summary.Settings.Currency);
}
