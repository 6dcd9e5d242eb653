using Witp.Solver.Congestion;
using Witp.Web.Charts;

namespace Witp.Web.Congestion;

/// <summary>Throughput against pickers, for a scenario's blocking table and for a simulation.</summary>
internal static class ThroughputChart
{
    /// <param name="table">The table's rows in rising order; may be empty.</param>
    /// <param name="simulated">The simulation's; may be empty.</param>
    /// <param name="pickRate">Units that an unblocked picker picks in an hour; null to count in such pickers.</param>
    public static ChartSpec Of(IReadOnlyList<BlockingEstimate> table, IReadOnlyList<BlockingEstimate> simulated, double? pickRate)
    {
        var rate = pickRate ?? 1;
        int[] crews = [.. table.Concat(simulated).Select(point => point.Pickers).Append(1).Distinct().Order()];
        ChartSeries Line(string name, ChartColor color, Func<int, double?> work) => new(name, SeriesKind.Line, [.. crews.Select(crew => rate * work(crew))]) { Color = color };

        List<ChartSeries> series = [Line("Without blocking", ChartColor.Gray, crew => crew) with { Dashed = true }];
        if (table.Count > 0)
        {
            series.Add(Line("The table", ChartColor.Amber, crew => Throughput(table, crew)));
        }
        if (simulated.Count > 0)
        {
            series.Add(Line("Simulated", ChartColor.Teal, crew => Throughput(simulated, crew)));
        }
        if (BlockingSimulation.Saturation(simulated.Count > 0 ? simulated : table) is { } enough)
        {
            series.Add(Line("More pickers stop helping", ChartColor.Rose, crew => crew == enough.Pickers ? enough.Throughput : null) with { Markers = true });
        }
        return new ChartSpec("Throughput against the number of pickers", series)
        {
            X = [.. crews.Select(crew => (double)crew)],
            XTitle = "Pickers",
            YTitle = pickRate is null ? "Unblocked pickers’ worth" : "Units picked an hour",
            YMin = 0,
            Height = 300,
        };
    }

    // As the solver reads a table: blocking is linear between rows, and no crew is larger than the last.
    private static double? Throughput(IReadOnlyList<BlockingEstimate> curve, int crew)
    {
        var below = new BlockingEstimate(1, 0, 0);
        foreach (var above in curve)
        {
            if (above.Pickers >= crew)
            {
                var along = above.Pickers == crew ? 1 : (double)(crew - below.Pickers) / (above.Pickers - below.Pickers);
                return crew * (1 - below.Blocking - along * (above.Blocking - below.Blocking));
            }
            below = above;
        }
        return null;
    }
}
