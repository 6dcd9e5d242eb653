using System.Text.Json;
using Witp.Data;
using Witp.Data.Studies;
using Witp.Solver;
using Witp.Solver.Analysis;
using Witp.Web.Shell;

namespace Witp.Web.Studies;

/// <summary>One what-if of a study.</summary>
/// <param name="Name">What a planner calls it.</param>
/// <param name="Variation">What it changes.</param>
/// <param name="Price">What it costs to have over the horizon, beside the plan: a technology's lease, say.</param>
public sealed record StudyPoint(string Name, Variation Variation, double Price = 0);

/// <summary>A way to equip the warehouse. <paramref name="Blocking"/> is a factor on today's; null for wide aisles.</summary>
internal sealed record TechnologyOption(string Name, double PutawayRate, double PickRate, double? Blocking, double Price);

/// <summary>The points of a study. All of them set the same levers, so that any two can be compared for freedom.</summary>
public sealed record StudyDesign(StudyKind Kind, IReadOnlyList<StudyPoint> Points)
{
    internal const int MostPoints = 500;
    internal const int LongestName = 100;

    /// <summary>The 24 settings of table 7 in Sainathuni et al. (2014).</summary>
    internal static IReadOnlyList<(Lever Lever, IReadOnlyList<double> Values)> PaperSettings { get; } =
        [(Lever.Rates, [200, 300, 500]), (Lever.TemporaryRatio, [0, 0.5, 1, 2]), (Lever.TemporaryProductivity, [0.75, 1])];

    internal IReadOnlyList<Lever> Levers => [.. Points[0].Variation.Values.Select(set => set.Lever)];

    /// <summary>Every combination of the values; the last lever changes fastest.</summary>
    internal static StudyDesign Grid(IReadOnlyList<(Lever Lever, IReadOnlyList<double> Values)> axes, StudyKind kind = StudyKind.Sensitivity)
    {
        Require(axes.Count > 0, "Choose at least one thing to vary.");
        foreach (var (index, (lever, values)) in axes.Index())
        {
            Require(values.Count > 0, $"Give at least one value for {LeverText.Of(lever).Label.ToLowerInvariant()}.");
            Require(!axes.Take(index).Any(earlier => earlier.Lever.Overlaps(lever)), $"{LeverText.Of(lever).Label} is varied twice. Keep one of the two.");
        }
        var count = axes.Aggregate(1.0, (product, axis) => product * axis.Values.Count);
        Require(count <= MostPoints, $"That makes {Format.Number(count)} combinations; a study takes at most {MostPoints}.");

        IEnumerable<(Lever, double)[]> combinations = [[]];
        combinations = axes.Aggregate(combinations, (partial, axis) => partial.SelectMany(_ => axis.Values, (start, value) => start.Append((axis.Lever, value)).ToArray()));
        return new(kind, [.. combinations.Select(values => new StudyPoint(LeverText.Describe(values), new Variation(values)))]);
    }

    /// <summary>The caps from the tightest up, and then no cap, against which each is priced.</summary>
    internal static StudyDesign LevelWorkload(IEnumerable<double> caps)
    {
        List<double> values = [.. caps.Append(double.PositiveInfinity).Distinct().Order()];
        Require(values.Count > 1, "Give at least one workload cap.");
        return Grid([(Lever.MaxWorkload, values)], StudyKind.LevelWorkload);
    }

    /// <summary>Today's warehouse at no price, and then the options.</summary>
    internal static StudyDesign Technology(ScenarioData data, IReadOnlyList<TechnologyOption> options)
    {
        Require(options.Count is > 0 and < MostPoints, "Name at least one option.");
        List<TechnologyOption> all = [new("Today", data.Settings.PutawayRate, data.Settings.PickRate, 1, 0), .. options.Select(option => option with { Name = option.Name.Trim() })];
        foreach (var (index, option) in all.Index())
        {
            Require(option.Name.Length is > 0 and <= LongestName, $"Give option {index} a name of at most {LongestName} characters.");
            Require(!all.Take(index).Any(earlier => earlier.Name.Equals(option.Name, StringComparison.OrdinalIgnoreCase)), $"Two options are called “{option.Name}”.");
        }
        return new(StudyKind.Technology, [.. all.Select(option =>
        {
            var blocking = data.Blocking.IsEmpty ? null : option.Blocking;
            return new StudyPoint(
                option.Name,
                new([(Lever.PutawayRate, option.PutawayRate), (Lever.PickRate, option.PickRate), (Lever.Aisles, blocking is null ? 1 : 0), (Lever.Blocking, blocking ?? 0)]),
                option.Price);
        })]);
    }

    internal static StudyDesign Of(StudyRecord study) => new(study.Kind,
        [.. JsonSerializer.Deserialize<StoredPoint[]>(study.Points)!.Select(point => new StudyPoint(point.Name, Variation.FromJson(point.Variation), point.Price))]);

    internal string PointsAsJson() => JsonSerializer.Serialize(Points.Select(point => new StoredPoint(point.Name, point.Variation.ToJson(), point.Price)));

    /// <summary>Finds at once what would otherwise fail point by point, or give a study in which nothing changes.</summary>
    /// <exception cref="RefusalException">A point does not suit the scenario.</exception>
    internal void RequireFits(Scenario scenario)
    {
        var data = scenario.Data;
        Require(
            Kind == StudyKind.Technology || !data.Blocking.IsEmpty || !Points.Any(point => point.Variation[Lever.Aisles] == 0 || point.Variation[Lever.Blocking] is not null),
            "This scenario has wide aisles, so there is no blocking to vary. Fill its blocking table first; a study can then compare narrow aisles with wide ones.");

        // No lever can spoil the long tables, and leaving them out keeps this quick.
        var small = data with { Demand = FlowTable.Empty, StoreProducts = [] };
        foreach (var point in Points)
        {
            if (Scenario.Validate(point.Variation.Apply(small)).FirstOrDefault(problem => problem.Cell.Table != "demand") is { } problem)
            {
                throw RefusalException.Invalid($"{point.Name}: {problem.Message}");
            }
        }
    }

    private static void Require(bool holds, string message)
    {
        if (!holds)
        {
            throw RefusalException.Invalid(message);
        }
    }

    private sealed record StoredPoint(string Name, string Variation, double Price);
}
