namespace Witp.Solver;

/// <summary>Collects findings. One mistake can touch thousands of rows, so it keeps the first of each kind and counts the rest.</summary>
internal sealed class FindingList
{
    public const int MostOfAKind = 25;

    private readonly List<Finding> kept = [];
    private readonly int[] counts = new int[(int)FindingKind.Outlier + 1];

    public void Add(Finding finding)
    {
        if (++counts[(int)finding.Kind] <= MostOfAKind)
        {
            kept.Add(finding);
        }
    }

    public IReadOnlyList<Finding> ToList() => kept.Count == 0 ? kept : [.. kept.GroupBy(finding => finding.Kind).OrderBy(kind => kind.Key).SelectMany(NotingTheRest)];

    private IEnumerable<Finding> NotingTheRest(IGrouping<FindingKind, Finding> kind) => counts[(int)kind.Key] - MostOfAKind is > 0 and var rest
        ? kind.Skip(1).Prepend(kind.First() with { Message = $"{kind.First().Message} (The list leaves out {Wording.Number(rest)} more of this kind.)" })
        : kind;
}
