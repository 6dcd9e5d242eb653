namespace Witp.Solver;

/// <summary>
/// The chance to send a store supply that nobody needs, which pays where the store holds it more cheaply or the warehouse is
/// full. It is treated as a need that falls due just after the horizon and may stay unmet.
/// </summary>
internal readonly record struct Surplus(int Store, int Due, Need Need)
{
    private const int MostChances = 50_000;

    public static Surplus[] Of(Network network)
    {
        var (scenario, supply) = (network.Scenario, network.Supply);
        var leftovers = supply.Lots.Zip(supply.Leftover).Where(lot => lot.Second > 0).GroupBy(lot => lot.First.Product, lot => (long)lot.Second).ToArray();
        var chances = new List<Surplus>();
        foreach (var leftover in leftovers)
        {
            var item = network.Cases[leftover.Key];
            Surplus At(int store) => new(store, network.Periods - scenario.Stores[store].LeadTime, new Need(
                leftover.Key, (int)Math.Min(leftover.Sum(), Scenario.MaxUnitsOfProduct / item.Units), (float)(scenario.HoldingCost(store, leftover.Key) * item.Units)));
            double Cost(Surplus chance, int lag) =>
                lag * chance.Need.Holding + item.Weight * scenario.Stores[chance.Store].CostPerWeight - (network.Periods - chance.Due + lag) * item.WarehouseHolding;
            double LeastCost(Surplus chance) => Math.Min(Cost(chance, 1), Cost(chance, chance.Due));

            // Products take turns among stores that are equally good, so that no store gets them all.
            chances.AddRange(Enumerable.Range(0, network.Stores).Select(store => At((store + leftover.Key) % network.Stores))
                .Where(chance => chance.Due > 0 && (scenario.Settings.WarehouseSpace is not null || LeastCost(chance) < 0))
                .OrderBy(chance => LeastCost(chance) < 0 ? LeastCost(chance) : 0).Take(Math.Max(4, MostChances / leftovers.Length)));
        }
        return [.. chances];
    }
}
