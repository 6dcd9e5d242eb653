using System.Collections.Immutable;

namespace Witp.Solver.Generation;

/// <summary>The blocking table of a generated warehouse: k pickers do the work of k / √(1 + ((k − 1) / room)²), which levels off near the room.</summary>
internal static class AisleCurve
{
    private const double SlowestPaperRate = 200;
    private const int MostPickers = 10_000;
    private const int MostRows = 60;

    /// <summary>
    /// Aisles in which the busiest period's units can be picked; wide ones if that takes more pickers than a table holds.
    /// Rates above the paper's slowest get the same aisles, so that they compare as technologies in one building.
    /// </summary>
    public static ImmutableArray<BlockingPoint> For(ScenarioSettings settings, long busiestUnits, double leastRoom)
    {
        var unblockedPickers = busiestUnits / (Math.Min(settings.PickRate, SlowestPaperRate) * settings.HoursPerPeriod);
        var room = Math.Max(leastRoom, 1.4 * unblockedPickers);
        if (3 * room > MostPickers)
        {
            return [];
        }
        var most = (int)(3 * room);
        var step = (most + MostRows - 1) / MostRows;
        return [.. Enumerable.Range(1, most).Where(pickers => pickers == 1 || pickers % step == 0).Select(pickers =>
        {
            var crowding = (pickers - 1) / room;
            return new BlockingPoint(pickers, Math.Round(1 - 1 / Math.Sqrt(1 + crowding * crowding), 4));
        })];
    }
}
