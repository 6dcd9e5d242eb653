using System.Text.Json;
using System.Text.Json.Serialization;

namespace Witp.Solver.Analysis;

/// <summary>A what-if: values for some levers, to be set on a scenario.</summary>
public sealed class Variation(IEnumerable<(Lever Lever, double Value)> values)
{
    private static readonly JsonSerializerOptions Json = new() { NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals };

    public IReadOnlyList<(Lever Lever, double Value)> Values { get; } = [.. values];

    /// <summary>Null for a lever that is left as the scenario has it.</summary>
    public double? this[Lever lever] => Values.Where(set => set.Lever == lever).Select(set => (double?)set.Value).FirstOrDefault();

    /// <exception cref="JsonException">The text is not what <see cref="ToJson"/> writes.</exception>
    public static Variation FromJson(string json) =>
        new((JsonSerializer.Deserialize<OrderedDictionary<string, double>>(json, Json) ?? [])
            .Select(pair => (Lever.Find(pair.Key) ?? throw new JsonException($"There is no lever named {pair.Key}."), pair.Value)));

    public string ToJson() => JsonSerializer.Serialize(new OrderedDictionary<string, double>(Values.Select(set => KeyValuePair.Create(set.Lever.Key, set.Value))), Json);

    /// <exception cref="ScenarioException">A value is out of its range.</exception>
    public Scenario Apply(Scenario scenario) => Values.Count == 0 ? scenario : Scenario.Create(Apply(scenario.Data));

    public ScenarioData Apply(ScenarioData data) => Values.Aggregate(data, (varied, set) => set.Lever.Set(varied, set.Value));

    /// <summary>
    /// Whether every plan for <paramref name="other"/> is, once staffed anew, a plan for this one that costs no more.
    /// Variations that set different levers are not compared.
    /// </summary>
    public bool IsAtLeastAsFreeAs(Variation other) =>
        Values.Count == other.Values.Count && Values.All(set => set.Lever.Freedom switch
        {
            Freedom.Higher => set.Value >= other[set.Lever],
            Freedom.Lower => set.Value <= other[set.Lever],
            _ => set.Value == other[set.Lever],
        });
}
