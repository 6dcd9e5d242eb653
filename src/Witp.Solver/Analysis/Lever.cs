using System.Collections.Immutable;

namespace Witp.Solver.Analysis;

/// <summary>Which way a lever gives plans more freedom, so that the best one can only get cheaper.</summary>
public enum Freedom
{
    /// <summary>Neither way: plans for one value do not fit another.</summary>
    Unordered,
    Higher,
    Lower,
}

/// <summary>Something about a scenario that a what-if study can vary, by one number.</summary>
public sealed class Lever
{
    private readonly Func<ScenarioData, double, ScenarioData> apply;
    private readonly Func<ScenarioData, double> current;

    private Lever(string key, Freedom freedom, Func<ScenarioData, double> current, Func<ScenarioData, double, ScenarioData> apply) =>
        (Key, Freedom, this.current, this.apply) = (key, freedom, current, apply);

    public static Lever PutawayRate { get; } = Setting("putaway_rate", Freedom.Higher, s => s.PutawayRate, (s, v) => s with { PutawayRate = v });
    public static Lever PickRate { get; } = Setting("pick_rate", Freedom.Higher, s => s.PickRate, (s, v) => s with { PickRate = v });

    /// <summary>The putaway and pick rates, set to the same value.</summary>
    public static Lever Rates { get; } = Setting("rates", Freedom.Higher, s => s.PickRate, (s, v) => s with { PutawayRate = v, PickRate = v });

    public static Lever TemporaryRatio { get; } = Setting("temporary_ratio", Freedom.Higher, s => s.TemporaryRatio, (s, v) => s with { TemporaryRatio = v });

    /// <summary>The productivity of temporary workers in both activities.</summary>
    public static Lever TemporaryProductivity { get; } = Setting("temporary_productivity", Freedom.Higher, s => s.TemporaryPickProductivity,
        (s, v) => s with { TemporaryPutawayProductivity = v, TemporaryPickProductivity = v });

    public static Lever TemporaryPutawayProductivity { get; } = Setting("temporary_putaway_productivity", Freedom.Higher,
        s => s.TemporaryPutawayProductivity, (s, v) => s with { TemporaryPutawayProductivity = v });

    public static Lever TemporaryPickProductivity { get; } = Setting("temporary_pick_productivity", Freedom.Higher,
        s => s.TemporaryPickProductivity, (s, v) => s with { TemporaryPickProductivity = v });

    public static Lever PermanentWage { get; } = Setting("permanent_wage", Freedom.Lower, s => s.PermanentWage, (s, v) => s with { PermanentWage = v });

    public static Lever TemporaryWage { get; } = Setting("temporary_wage", Freedom.Lower, s => s.TemporaryWage ?? s.PermanentWage, (s, v) => s with { TemporaryWage = v });

    /// <summary>Hours; infinity lifts the limit.</summary>
    public static Lever MaxWorkload { get; } = Setting("max_workload", Freedom.Higher, s => s.MaxWorkload ?? double.PositiveInfinity,
        (s, v) => s with { MaxWorkload = double.IsFinite(v) ? v : null });

    /// <summary>0 keeps the scenario's blocking table (narrow aisles); 1 drops it (wide aisles).</summary>
    public static Lever Aisles { get; } = new("aisles", Freedom.Higher, data => data.Blocking.IsEmpty ? 1 : 0, (data, wide) => wide > 0 ? data with { Blocking = [] } : data);

    /// <summary>A factor on the time lost to blocking.</summary>
    public static Lever Blocking { get; } = Factor("blocking", Freedom.Lower, Scaling.Blocking);

    /// <summary>A factor on all demand.</summary>
    public static Lever Demand { get; } = Factor("demand", Freedom.Unordered, Scaling.Demand);

    /// <summary>A factor on all truck and weight costs.</summary>
    public static Lever Freight { get; } = Factor("freight", Freedom.Lower, Scaling.Freight);

    /// <summary>A factor on all holding costs.</summary>
    public static Lever Holding { get; } = Factor("holding", Freedom.Lower, Scaling.Holding);

    public static ImmutableArray<Lever> All { get; } =
    [
        PickRate, PutawayRate, Rates, TemporaryRatio, TemporaryProductivity, TemporaryPutawayProductivity, TemporaryPickProductivity,
        PermanentWage, TemporaryWage, Aisles, Blocking, MaxWorkload, Demand, Freight, Holding,
    ];

    /// <summary>Its name in commands and files.</summary>
    public string Key { get; }

    public Freedom Freedom { get; }

    private Lever[] Parts =>
        this == Rates ? [PutawayRate, PickRate] : this == TemporaryProductivity ? [TemporaryPutawayProductivity, TemporaryPickProductivity] : [this];

    public static Lever? Find(string key) => All.FirstOrDefault(lever => lever.Key == key);

    /// <summary>The value that the scenario has now.</summary>
    public double In(ScenarioData data) => current(data);

    /// <summary>Whether both set the same figure, so that one would undo the other.</summary>
    public bool Overlaps(Lever other) => Parts.Intersect(other.Parts).Any();

    public override string ToString() => Key;

    internal ScenarioData Set(ScenarioData data, double value) => apply(data, value);

    private static Lever Setting(string key, Freedom freedom, Func<ScenarioSettings, double> get, Func<ScenarioSettings, double, ScenarioSettings> set) =>
        new(key, freedom, data => get(data.Settings), (data, value) => data with { Settings = set(data.Settings, value) });

    private static Lever Factor(string key, Freedom freedom, Func<ScenarioData, double, ScenarioData> scale) =>
        new(key, freedom, _ => 1, (data, factor) => factor == 1 ? data : scale(data, factor));
}
