namespace Witp.Solver.Tests.Diagnosis;

/// <summary>A tiny scenario that mixes all rules, made to fit random shipments with nothing to spare. So it has a plan, and barely.</summary>
internal sealed class PlantedScenario
{
    private readonly Random random;
    private readonly int periods;
    private readonly List<Flow> inbound = [], outbound = [], demand = [];

    public PlantedScenario(int seed)
    {
        random = new Random(seed);
        periods = random.Next(1, 7);
        Data = Sites();
        var lanes = Scenario.Create(Data);
        for (var product = 0; product < Data.Products.Length; product++)
        {
            Ship(lanes, product);
        }
        Data = Data with { Demand = FlowTable.From(demand) };
        Data = lanes.IsCyclic ? Data : WithOpeningStock(Data with { Arrivals = Arrivals() });
        Data = WithTightLimits(Scenario.Create(Data));
    }

    public ScenarioData Data { get; }

    public Plan? PlanFor(Scenario scenario) => Workforce.Staff(scenario, FlowTable.From(inbound), FlowTable.From(outbound));

    /// <summary>The scenario with less of something, which often leaves no plan.</summary>
    public ScenarioData Squeezed()
    {
        double Less() => Chance(0.5) ? 1 : 0.5 + 0.5 * random.NextDouble();
        var settings = Data.Settings;
        return Data with
        {
            Settings = settings with { WarehouseSpace = settings.WarehouseSpace * Less(), MaxWorkload = settings.MaxWorkload * Less(), PickRate = settings.PickRate * Less() },
            Stores = [.. Data.Stores.Select(store => store with { Space = store.Space * Less(), LeadTime = store.LeadTime + (Chance(0.1) ? 1 : 0) })],
            Vendors = [.. Data.Vendors.Select(vendor => vendor with { LeadTime = vendor.LeadTime + (Chance(0.2) ? 1 : 0) })],
            Stock = FlowTable.From(Data.Stock.Rows.ToArray().Where(_ => Chance(0.9))),
        };
    }

    private bool Chance(double share) => random.NextDouble() < share;

    private ScenarioData Sites()
    {
        int vendors = random.Next(1, 3), stores = random.Next(1, 4), products = random.Next(1, 4);
        var closedShare = Chance(0.3) ? 0 : 0.2;
        IEnumerable<Closure> Closures(SiteType type, int sites) =>
            from site in Enumerable.Range(0, sites) from period in Enumerable.Range(0, periods) where Chance(closedShare) select new Closure(type, site, period);
        return new ScenarioData
        {
            Settings = new()
            {
                Periods = periods,
                Horizon = Chance(0.5) ? Horizon.Open : Horizon.Cyclic,
                StartDate = Chance(0.5) ? new DateOnly(2026, 3, 2) : null,
                TruckCapacity = 20,
                TruckVolume = Chance(0.5) ? 15 : null,
                PutawayRate = random.Next(1, 5),
                PickRate = 1,
                PermanentWage = 10,
                TemporaryWage = 12,
                TemporaryRatio = Chance(0.5) ? 0.5 : 0,
                TemporaryPickProductivity = 0.75,
            },
            Vendors = [.. Enumerable.Range(0, vendors).Select(i => new Vendor($"V{i}", 30) { LeadTime = random.Next(3) })],
            Stores = [.. Enumerable.Range(0, stores).Select(i => new Store($"S{i}", 20) { LeadTime = random.Next(3), TruckCapacity = Chance(0.3) ? 8 : null })],
            Products = [.. Enumerable.Range(0, products).Select(i => new Product($"P{i}", random.Next(vendors), 1, 0.1, 0.2) { Volume = 0.3 * random.Next(5), CasePack = Chance(0.5) ? 1 : random.Next(2, 7) })],
            Sourcing = [.. Enumerable.Range(0, products).Where(_ => Chance(0.3)).Select(product => new Source(random.Next(vendors), product))],
            StoreProducts = [.. from store in Enumerable.Range(0, stores) from product in Enumerable.Range(0, products) where Chance(0.2) select new StoreProduct(store, product, null, random.Next(5))],
            Closed = [.. Closures(SiteType.Warehouse, 1), .. Closures(SiteType.Vendor, vendors), .. Closures(SiteType.Store, stores)],
            TruckCosts = Chance(0.3) ? [new(SiteType.Store, 0, random.Next(periods), 50)] : [],
        };
    }

    private void Ship(Scenario lanes, int product)
    {
        var pack = Data.Products[product].CasePack;
        Flow[] ways = [.. from vendor in lanes.VendorsOf(product) from period in Enumerable.Range(0, periods) where lanes.InboundLanes[vendor].IsOpen(period) select new Flow(vendor, product, period, pack)];
        foreach (var (store, lane) in lanes.OutboundLanes.Index().Where(_ => ways.Length > 0 || !lanes.IsCyclic))
        {
            foreach (var period in Enumerable.Range(0, periods).Where(lane.IsOpen))
            {
                for (var cases = random.Next(4); cases > 0; cases--)
                {
                    outbound.Add(new Flow(store, product, period, pack));

                    // Mostly just in time, so that the planted limits are close to the least possible.
                    var timely = ways.Where(way => way.Period <= period).TakeLast(1).ToArray();
                    var from = timely.Length > 0 && Chance(0.8) ? timely : ways;
                    inbound.AddRange(from.Length > 0 && (lanes.IsCyclic || Chance(0.8)) ? [from[random.Next(from.Length)]] : []);
                    demand.AddRange(Enumerable.Range(0, pack).Where(_ => lanes.IsCyclic || Chance(0.9))
                        .Select(_ => new Flow(store, product, Chance(0.7) ? lane.SitePeriod(period)!.Value : random.Next(periods), 1)));
                }
            }
        }
    }

    private FlowTable Arrivals() => FlowTable.From(
        from _ in Enumerable.Range(0, random.Next(4))
        let row = new Flow(random.Next(Flow.Warehouse, Data.Stores.Length), random.Next(Data.Products.Length), random.Next(periods), random.Next(1, 12))
        where !Data.Closed.Contains(row.Site == Flow.Warehouse ? new(SiteType.Warehouse, 0, row.Period) : new(SiteType.Store, row.Site, row.Period))
        select row);

    private ScenarioData WithOpeningStock(ScenarioData data)
    {
        var scenario = Scenario.Create(data);
        var ledger = new StockLedger(scenario, PlanFor(scenario)!);
        var stock = new List<Flow>();
        for (var site = Flow.Warehouse; site < data.Stores.Length; site++)
        {
            ledger.Load(site);
            foreach (var product in ledger.Products)
            {
                var missing = Math.Max(0, scenario.SafetyStock(site, product) - ledger.Levels(product).ToArray().Min());
                stock.Add(new Flow(site, product, 0, (int)missing + (Chance(0.2) ? random.Next(5) : 0)));
            }
        }
        return data with { Stock = FlowTable.From(stock) };
    }

    private ScenarioData WithTightLimits(Scenario scenario)
    {
        var used = Evaluator.Evaluate(scenario, PlanFor(scenario)!);
        var isNarrow = Chance(0.5);

        // Three pickers who lose a quarter of their time just manage the busiest period.
        var pickRate = Math.Max(1, used.Periods.Max(period => period.Picking.Units)) / (3 * 0.75 * scenario.Settings.HoursPerPeriod);
        return scenario.Data with
        {
            Blocking = isNarrow ? [new(3, 0.25), new(4, 0.6)] : [],
            Stores = [.. scenario.Stores.Select((store, i) => store with { Space = Chance(0.8) ? used.StoreStock[i].Max(stock => stock.Volume) : null })],
            Settings = scenario.Settings with
            {
                PickRate = pickRate,
                WarehouseSpace = Chance(0.6) ? used.Periods.Max(period => period.WarehouseStock.Volume) : null,
                MaxWorkload = Chance(0.5) ? used.Periods.Max(period => period.Putaway.Hours + period.Picking.Units / pickRate) : null,
            },
        };
    }
}
