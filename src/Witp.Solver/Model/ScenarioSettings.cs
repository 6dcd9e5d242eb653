namespace Witp.Solver;

/// <summary>How a scenario's first and last periods relate.</summary>
public enum Horizon
{
    /// <summary>The plan repeats: the period before the first is the last.</summary>
    Cyclic,

    /// <summary>The plan starts from opening stock and may end with any stock.</summary>
    Open,
}

/// <summary>The figures that hold for a whole scenario. A null limit means no limit.</summary>
public sealed record ScenarioSettings
{
    public string Name { get; init; } = "";
    public required int Periods { get; init; }
    public double HoursPerPeriod { get; init; } = 8;
    public Horizon Horizon { get; init; }

    /// <summary>The weight that a truck takes, unless its lane has a capacity of its own.</summary>
    public required double TruckCapacity { get; init; }
    public double? TruckVolume { get; init; }
    public double? WarehouseSpace { get; init; }

    /// <summary>Units that one worker puts away in an hour.</summary>
    public required double PutawayRate { get; init; }

    /// <summary>Units that one unblocked worker picks in an hour.</summary>
    public required double PickRate { get; init; }

    /// <summary>The most hours of putaway and picking together in one period.</summary>
    public double? MaxWorkload { get; init; }

    /// <summary>Pay for an hour.</summary>
    public required double PermanentWage { get; init; }

    /// <summary>Pay for an hour; needed where <see cref="TemporaryRatio"/> is above 0.</summary>
    public double? TemporaryWage { get; init; }

    /// <summary>Temporary workers allowed for each permanent one.</summary>
    public double TemporaryRatio { get; init; }
    public double TemporaryPutawayProductivity { get; init; } = 1;
    public double TemporaryPickProductivity { get; init; } = 1;

    /// <summary>The first day of the first period, where periods are on the calendar.</summary>
    public DateOnly? StartDate { get; init; }
    public int PeriodDays { get; init; } = 1;

    /// <summary>For display only, like the units.</summary>
    public string? Currency { get; init; }
    public string? WeightUnit { get; init; }
    public string? VolumeUnit { get; init; }

    /// <summary>The first day of a period (counted from 0, and possibly outside the horizon).</summary>
    public DateOnly? DateOf(int period) => StartDate?.AddDays(period * PeriodDays);
}
