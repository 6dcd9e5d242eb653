namespace Witp.Benchmarks;

/// <summary>A claim that some figure rises from one setting to another, with the pairs of runs that test it.</summary>
/// <param name="Pairs">Shares; a pair in which a run found no plan is left out.</param>
internal sealed record Claim(string Statement, string Figure, IEnumerable<(double? From, double? To)> Pairs)
{
    // Plans are near-optimal, not unique, so a difference of under a tenth of a percentage point says nothing.
    private const double Tie = 0.001;

    public static string Table(params IEnumerable<Claim> claims) =>
        Section.Table("Claim | Verdict | Figure compared | Means | Pairs for | Tied | Against", 3, claims.Select(claim => claim.Row()));

    public string[] Row()
    {
        (double From, double To)[] pairs = [.. Pairs.Where(pair => pair is (not null, not null)).Select(pair => (pair.From!.Value, pair.To!.Value))];
        int rising = pairs.Count(pair => pair.To > pair.From + Tie), falling = pairs.Count(pair => pair.To < pair.From - Tie);
        var verdict = pairs.Length == 0 ? "untested"
            : 2 * rising > pairs.Length ? falling == 0 ? "holds" : "mostly holds"
            : rising > 0 ? "holds in some cases"
            : "does not hold";
        var means = pairs.Length == 0 ? "–" : $"{Cells.Percent(pairs.Average(pair => pair.From))} → {Cells.Percent(pairs.Average(pair => pair.To))}";
        return [Statement, $"**{verdict}**", Figure, means, $"{rising}", $"{pairs.Length - rising - falling}", $"{falling}"];
    }
}
