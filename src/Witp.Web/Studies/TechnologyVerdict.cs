using Witp.Web.Plans;
using Witp.Web.Shell;

namespace Witp.Web.Studies;

/// <summary>The most that an option may cost before today's warehouse is the better buy, and the proven limits of that figure.</summary>
internal sealed record BreakEven(double Price, double AtLeast, double AtMost)
{
    public static BreakEven? Of(PointResult option, PointResult today) =>
        today.Cost is { } now && option.Cost is { } then ? new(now - then, today.LowerBound - then, now - option.LowerBound) : null;
}

/// <summary>Which option of a technology study wins. The first point is today's warehouse.</summary>
internal sealed record TechnologyVerdict(PointResult Winner, string Answer, IReadOnlyList<PointResult> TooCloseToCall)
{
    /// <summary>Null until two options have plans.</summary>
    public static TechnologyVerdict? Of(IReadOnlyList<PointResult> results)
    {
        if (results.Where(result => result.Total is not null).OrderBy(result => result.Total).ToList() is not [var winner, var runnerUp, ..] ranked)
        {
            return null;
        }
        string Money(double? amount) => Format.Money(amount, winner.Summary!.Settings.Currency);
        var today = results[0];
        var horizon = Format.Count(winner.Summary!.Periods.Length, new PeriodNames(winner.Summary.Settings).Noun);
        var answer = ReferenceEquals(winner, today)
            ? $"Keep today’s warehouse. {runnerUp.Point.Name} comes closest: it costs {Money(runnerUp.Point.Price)} over {horizon}, and "
                + (today.Cost - runnerUp.Cost is > 0 and var saving ? $"would pay only below {Money(saving)}." : "saves nothing.")
            : BreakEven.Of(winner, today) is { } breakEven
            ? $"{winner.Point.Name} wins: after its own cost of {Money(winner.Point.Price)} it saves {Money(today.Total - winner.Total)} over {horizon}. It breaks even at a cost of {Money(breakEven.Price)}."
            : $"{winner.Point.Name} is the cheapest option, {Money(runnerUp.Total - winner.Total)} ahead of {runnerUp.Point.Name} over {horizon}. Today’s warehouse has no plan to compare with.";
        return new(winner, answer, [.. ranked.Skip(1).Where(other => !winner.DiffersProvablyFrom(other))]);
    }
}
