using Witp.Data.Storage;
using Witp.Solver;
using Witp.Web.Charts;
using Witp.Web.Plans;

namespace Witp.Web.Runs.Pages;

/// <summary>A run's cost and lower bound closing in on each other.</summary>
internal static class Convergence
{
    private const int MostPoints = 250;

    // First plans and bounds further off than this would flatten the rest of the curve.
    private const double Reach = 0.5;

    /// <param name="curve">The run's reports; not empty.</param>
    /// <param name="seconds">The time up to which the last values hold.</param>
    public static ChartSpec Chart(IReadOnlyList<ProgressPoint> curve, double seconds)
    {
        var end = Math.Max(seconds, curve[^1].Seconds);
        var states = new List<State>();
        var state = new State(0, null, null, 0);
        foreach (var point in curve)
        {
            state = state with { Seconds = Math.Max(state.Seconds, point.Seconds), Bound = Math.Max(state.Bound, point.LowerBound) };
            state = point.Approach == Approach.Witp ? state with { Witp = point.Cost ?? state.Witp } : state with { Sequential = point.Cost ?? state.Sequential };

            // Of the reports in one slice of time, the last stands for all; the very first is always kept.
            if (states.Count > 1 && Math.Floor(states[^1].Seconds / end * MostPoints) == Math.Floor(state.Seconds / end * MostPoints))
            {
                states.RemoveAt(states.Count - 1);
            }
            states.Add(state);
        }
        states.Add(state with { Seconds = end });

        var highest = (1 + Reach) * Math.Max(state.Witp ?? 0, state.Sequential ?? 0);
        ChartSeries Series(string name, ChartColor color, Func<State, double?> value) => new(name, SeriesKind.Step, [.. states.Select(value)]) { Color = color };
        ChartSeries[] series =
        [
            Series(Approach.Sequential.Name(), ChartColor.Amber, at => at.Sequential <= highest ? at.Sequential : null),
            Series(Approach.Witp.Name(), ChartColor.Teal, at => at.Witp <= highest ? at.Witp : null),
            Series("Lower bound", ChartColor.Gray, at => at.Bound > (1 - Reach) * state.Bound ? at.Bound : null) with { Dashed = true },
        ];
        return new ChartSpec("Cost and lower bound over time", [.. series.Where(line => line.Values.Any(value => value is not null))])
        {
            X = [.. states.Select(at => at.Seconds)],
            XTitle = "Seconds",
            Height = 240,
        };
    }

    /// <summary>Why the sequential line may go up, if the curve has one.</summary>
    public static string? Caveat(IReadOnlyList<ProgressPoint> curve) => curve.Any(point => point.Approach == Approach.Sequential)
        ? "ITP+WP chooses its shipments without regard to labor, so its total can also rise."
        : null;

    private sealed record State(double Seconds, double? Sequential, double? Witp, double Bound);
}
