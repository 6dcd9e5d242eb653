using Witp.Solver;
using Witp.Web.Shell;

namespace Witp.Web.Plans.Compare;

/// <summary>Says in a few sentences why one plan costs what it does beside another.</summary>
internal static class Explanation
{
    private const int MostCausesNamed = 3;

    public static IEnumerable<string> Sentences(ShownPlan from, ShownPlan to)
    {
        var change = to.Cost - from.Cost;
        yield return Math.Abs(change) < 0.005
            ? $"{to.Label} costs the same as {from.Label}."
            : $"{to.Label} costs {to.Money(Math.Abs(change))}{(from.Cost > 0 ? $" ({Format.Percent(Math.Abs(change) / from.Cost, 2)})" : "")} {(change < 0 ? "less" : "more")} than {from.Label}.";

        var causes = Causes(from.Summary, to.Summary).Where(cause => Math.Abs(cause.Change) >= 0.005).OrderByDescending(cause => Math.Abs(cause.Change)).ToList();
        var clauses = causes.GroupBy(cause => cause.Change < 0).OrderByDescending(side => side.Key == change < 0).Select(side => Clause([.. side], to)).ToList();
        if (clauses.Count > 0)
        {
            yield return Words.Capitalize(string.Join("; ", clauses)) + ".";
        }

        var binding = to.Summary.Binding;
        var noun = to.Names.Noun;
        (long Count, string Noun, string After)[] limits =
        [
            (binding.FullStores, "full store", ""),
            (binding.Inbound.FullTrucks + binding.Outbound.FullTrucks, "full truck", ""),
            (binding.PutawayPeriods.Union(binding.PickingPeriods).Count(), noun, " at the staffing limit"),
            (binding.AislePeriods.Length, noun, " with full aisles"),
            (binding.WarehouseSpacePeriods.Length, noun, " with a full warehouse"),
            (binding.WorkloadPeriods.Length, noun, " at the workload cap"),
        ];
        if (limits.Where(limit => limit.Count > 0).Select(limit => Format.Count(limit.Count, limit.Noun) + limit.After).ToList() is [_, ..] reached)
        {
            yield return $"What binds {to.Label}: {Words.List(reached)}.";
        }
    }

    private static string Clause(List<Cause> causes, ShownPlan plan)
    {
        List<string> named = causes.Count <= MostCausesNamed + 1 ? [.. causes.Select(cause => cause.Text)] : [.. causes.Take(MostCausesNamed).Select(cause => cause.Text), "smaller changes"];
        var total = causes.Sum(cause => cause.Change);
        return $"{Words.List(named)} {(total < 0 ? "save" : "cost")}{(causes is [{ IsPlural: false }] ? "s" : "")} {plan.Money(Math.Abs(total))}";
    }

    private static IEnumerable<Cause> Causes(PlanSummary from, PlanSummary to)
    {
        double Change(Func<Costs, double> part) => part(to.Costs) - part(from.Costs);

        // A count may fall while its cost rises; then the price is what changed.
        Cause Counted(Func<PlanSummary, double> count, string one, string many, double change)
        {
            var more = Math.Round(count(to) - count(from));
            return more * change > 0
                ? new($"{Format.Number(Math.Abs(more))} {(more > 0 ? "more" : "fewer")} {(Math.Abs(more) == 1 ? one : many)}", change, Math.Abs(more) != 1)
                : new($"{(change > 0 ? "dearer" : "cheaper")} {(more == 0 ? "" : "but " + (more > 0 ? "more " : "fewer "))}{many}", change, true);
        }

        Cause Held(Func<PeriodLoad, StockLevel> stock, string place, double change) =>
            (to.Periods.Sum(period => stock(period).Units) - from.Periods.Sum(period => stock(period).Units)) * change > 0
                ? new($"{(change > 0 ? "more" : "less")} stock {place}", change, false)
                : new($"{(change > 0 ? "dearer" : "cheaper")} stock {place}", change, false);

        static double Pay(PlanSummary plan, int workers) => plan.Permanent > 0 ? plan.Costs.PermanentLabor * workers / plan.Permanent : 0;

        yield return Counted(plan => plan.PermanentPickers, "permanent picker", "permanent pickers", Pay(to, to.PermanentPickers) - Pay(from, from.PermanentPickers));
        yield return Counted(plan => plan.PermanentPutaway, "permanent putaway worker", "permanent putaway workers", Pay(to, to.PermanentPutaway) - Pay(from, from.PermanentPutaway));
        yield return Counted(plan => plan.TemporaryShifts * plan.Settings.HoursPerPeriod, "temporary hour", "temporary hours", Change(costs => costs.TemporaryLabor));
        yield return Counted(plan => plan.Trucks, "truck", "trucks", Change(costs => costs.InboundTrucks + costs.OutboundTrucks));
        var weight = Change(costs => costs.InboundWeight + costs.OutboundWeight);
        yield return new($"{(weight > 0 ? "higher" : "lower")} charges by weight", weight, true);
        yield return Held(period => period.WarehouseStock, "at the warehouse", Change(costs => costs.WarehouseHolding));
        yield return Held(period => period.StoreStock, "in stores", Change(costs => costs.StoreHolding));
    }

    private sealed record Cause(string Text, double Change, bool IsPlural);
}
