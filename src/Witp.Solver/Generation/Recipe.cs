using System.Globalization;
using static System.FormattableString;

namespace Witp.Solver.Generation;

/// <summary>
/// How to make a synthetic scenario that has a feasible plan. A recipe gives the same scenario on every machine: it draws
/// from its own random numbers, and avoids the functions that differ between math libraries (powers, logarithms, sines).
/// </summary>
public abstract record Recipe
{
    private protected const double TruckCapacity = 15_000;

    private protected Recipe()
    {
    }

    /// <summary>The scenario's name; null for one that tells its size.</summary>
    public string? Name { get; init; }
    public int Seed { get; init; } = 1;

    /// <summary>Units that a worker puts away or picks in an hour. The paper takes 200, 300 and 500.</summary>
    public double Rate { get; init; } = 200;

    /// <summary>Temporary workers allowed for each permanent one.</summary>
    public double TemporaryRatio { get; init; } = 0.25;

    /// <summary>A temporary worker's share of a permanent one's output.</summary>
    public double TemporaryProductivity { get; init; } = 1;

    /// <summary>Whether pickers block each other.</summary>
    public bool NarrowAisles { get; init; } = true;

    /// <summary>Why this recipe makes no scenario, as a sentence; null if it makes one.</summary>
    public string? Problem =>
        SizeProblem
        ?? Outside("The rate", Rate, 10, 100_000)
        ?? Outside("Temporary workers for each permanent one", TemporaryRatio, 0, 100)
        ?? Outside("The productivity of temporary workers", TemporaryProductivity, 0.01, 1);

    private protected abstract string DefaultName { get; }

    private protected abstract string? SizeProblem { get; }

    /// <exception cref="ArgumentException">The recipe has a <see cref="Problem"/>.</exception>
    public Scenario Generate() => Problem is { } problem ? throw new ArgumentException(problem) : Scenario.Create(Build());

    /// <summary>A name such as S007, padded so that names sort as their numbers do.</summary>
    internal static string Id(char letter, int index, int count) =>
        letter + (index + 1).ToString(CultureInfo.InvariantCulture).PadLeft(count.ToString(CultureInfo.InvariantCulture).Length, '0');

    private protected abstract ScenarioData Build();

    private protected ScenarioSettings Settings(int periods, double hours) => new()
    {
        Name = Name ?? DefaultName,
        Periods = periods,
        HoursPerPeriod = hours,
        TruckCapacity = TruckCapacity,
        PutawayRate = Rate,
        PickRate = Rate,
        PermanentWage = 15,
        TemporaryWage = 10,
        TemporaryRatio = TemporaryRatio,
        TemporaryPutawayProductivity = TemporaryProductivity,
        TemporaryPickProductivity = TemporaryProductivity,
        Currency = "USD",
        WeightUnit = "lb",
    };

    private protected static string? Outside(string what, double value, double least, double most) =>
        value >= least && value <= most ? null : Invariant($"{what} must be from {least:#,0.##} to {most:#,0.##}.");
}
