namespace Witp.Solver;

/// <summary>Whole cases of a product that the warehouse has from some period on without buying them.</summary>
internal readonly record struct Lot(int Product, int Period, int Cases);

/// <summary>The warehouse's opening stock and arrivals, and a first share-out of them: the most urgent needs first.</summary>
internal sealed class WarehouseSupply
{
    private readonly Network network;
    private readonly int[] lotStarts;
    private readonly int[] stocked;

    public WarehouseSupply(Network network)
    {
        this.network = network;
        var scenario = network.Scenario;
        ArrivalUnits = Workforce.UnitsByPeriod(scenario, scenario.Data.Arrivals.Of(Flow.Warehouse));
        Room = [.. Enumerable.Repeat(scenario.Space(Flow.Warehouse), network.Periods)];
        lotStarts = new int[network.Cases.Length + 1];
        var lots = new List<Lot>();
        var supplies = FlowTable.From([.. scenario.Data.Stock.Of(Flow.Warehouse), .. scenario.Data.Arrivals.Of(Flow.Warehouse)]);
        for (var product = 0; product < network.Cases.Length; product++)
        {
            AddLots(lots, supplies.Of(Flow.Warehouse, product));
            lotStarts[product + 1] = lots.Count;
        }
        Lots = [.. lots];
        Leftover = [.. lots.Select(lot => lot.Cases)];
        LastUse = [.. lots.Select(lot => lot.Period)];
        stocked = new int[Lots.Length > 0 ? network.Needs.Length : 0];
        Release = new int[network.Stores * network.Periods];
        ShareOut();
    }

    /// <summary>Sorted by product and period.</summary>
    public Lot[] Lots { get; }

    /// <summary>By lot: the cases that no need takes.</summary>
    public int[] Leftover { get; }

    /// <summary>By lot: the last period in which a need takes from it.</summary>
    public int[] LastUse { get; }

    /// <summary>By block: the first period in which all its goods can be at the warehouse.</summary>
    public int[] Release { get; }

    /// <summary>By period: the units to put away that are no plan's choice.</summary>
    public long[] ArrivalUnits { get; }

    /// <summary>By period: the space left if no supply ever leaves. It may be negative.</summary>
    public double[] Room { get; }

    /// <summary>What it costs to hold the supply if none ever leaves.</summary>
    public double Holding { get; private set; }

    public bool CoversEarlyNeeds { get; private set; } = true;

    /// <summary>The first lot of a product; the next product's is its end.</summary>
    public int FirstLot(int product) => lotStarts[product];

    /// <summary>The cases of a need that the share-out takes from the supply.</summary>
    public int Stocked(int need) => stocked.Length == 0 ? 0 : stocked[need];

    private void AddLots(List<Lot> lots, ReadOnlySpan<Flow> supplies)
    {
        long loose = 0;
        foreach (var (_, index, period, quantity) in supplies)
        {
            var (product, pack) = (network.Scenario.Products[index], network.Cases[index].Units);
            Holding += product.WarehouseHoldingCost * quantity * (network.Periods - period);
            for (var held = period; held < network.Periods; held++)
            {
                Room[held] -= product.Volume * quantity;
            }
            loose += quantity;
            if (loose >= pack)
            {
                lots.Add(new Lot(index, period, (int)Math.Min(loose / pack, int.MaxValue)));
                loose %= pack;
            }
        }
    }

    private void ShareOut()
    {
        var (scenario, periods) = (network.Scenario, network.Periods);
        var firstOpen = scenario.InboundLanes.Select(network.FirstOpen).ToArray();
        var firstBuy = Enumerable.Range(0, network.Cases.Length)
            .Select(product => scenario.VendorsOf(product).Min(vendor => firstOpen[vendor]))
            .Select(first => network.IsCyclic && first < periods ? 0 : first).ToArray();
        int LastDeparture(int block) =>
            network.LagToOpen(scenario.OutboundLanes[block / periods], block % periods) is >= 0 and var lag ? network.Before(block % periods, lag) : -1;
        var blocks = Enumerable.Range(0, Release.Length).Where(block => network.FirstNeed(block) < network.FirstNeed(block + 1));
        foreach (var (block, departure) in blocks.Select(block => (block, departure: LastDeparture(block))).OrderBy(entry => entry.departure))
        {
            for (var need = network.FirstNeed(block); need < network.FirstNeed(block + 1); need++)
            {
                var (product, missing, _) = network.Needs[need];
                for (var lot = lotStarts[product]; lot < lotStarts[product + 1] && missing > 0 && Lots[lot].Period <= departure; lot++)
                {
                    if (Math.Min(missing, Leftover[lot]) is > 0 and var taken)
                    {
                        (missing, Leftover[lot], LastUse[lot]) = (missing - taken, Leftover[lot] - taken, departure);
                        stocked[need] += taken;
                        Release[block] = Math.Max(Release[block], Lots[lot].Period);
                    }
                }
                Release[block] = Math.Max(Release[block], missing > 0 ? firstBuy[product] : 0);
            }
            CoversEarlyNeeds &= Release[block] <= departure;
        }
    }
}
