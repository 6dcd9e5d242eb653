namespace Witp.Solver.Exact;

/// <summary>The part of the program that both formulations share: shipments, the trucks that carry them and the work that they make.</summary>
internal sealed class Dock(Mip mip, Scenario scenario, bool isInbound)
{
    private readonly Dictionary<(int Site, int Period), int> trucks = [];

    public IReadOnlyList<Lane> Lanes => isInbound ? scenario.InboundLanes : scenario.OutboundLanes;
    public List<ShipmentColumn> Shipments => isInbound ? mip.Inbound : mip.Outbound;

    private string Side => isInbound ? "in" : "out";

    /// <summary>The column of the trucks on a lane in a period.</summary>
    public int Trucks(int site, int period)
    {
        if (!trucks.TryGetValue((site, period), out var column))
        {
            trucks[(site, period)] = column = mip.Add(new Label("trucks_" + Side, site, period), Lanes[site].TruckCost(period), ColumnKind.Choice);
        }
        return column;
    }

    /// <summary>The truck columns that a lane has so far.</summary>
    public IEnumerable<int> TrucksOf(int site) =>
        Enumerable.Range(0, scenario.Periods).Where(period => trucks.ContainsKey((site, period))).Select(period => trucks[(site, period)]);

    /// <summary>Adds the total of a lane's trucks, to bound and to branch on. Free trucks need not be whole, and branching on them would never end.</summary>
    public int CountTrucks(int site, int fewest)
    {
        var free = TrucksOf(site).Where(column => mip.Columns[column].Cost == 0).ToList();
        free.ForEach(column => mip.Columns[column] = mip.Columns[column] with { Kind = ColumnKind.Continuous });
        var terms = TrucksOf(site).Select(column => new Term(column, 1));
        return mip.Sum(new Label("all_trucks_" + Side, site), terms, free.Count > 0 ? ColumnKind.Continuous : ColumnKind.Choice, lower: fewest);
    }

    /// <summary>Adds the whole cases of a product on a lane in a period, paying for their weight unless that is paid elsewhere.</summary>
    public int Ship(int site, int product, int period, bool paysWeight = true)
    {
        var item = scenario.Products[product];
        var cost = paysWeight ? item.CasePack * item.Weight * Lanes[site].Site.CostPerWeight : 0;
        var column = mip.Add(new Label("cases_" + Side, site, product, period), cost, ColumnKind.Shipment);
        Shipments.Add(new ShipmentColumn(column, new Flow(site, product, period, item.CasePack)));
        return column;
    }

    /// <summary>Makes the trucks hold the shipments, by weight and by volume.</summary>
    public void LoadTrucks(Func<int, bool> canFillTruck)
    {
        foreach (var load in Shipments.GroupBy(shipment => (shipment.Unit.Site, shipment.Unit.Period)).Where(load => canFillTruck(load.Key.Site)))
        {
            var (site, period) = load.Key;
            void Hold(string stem, double capacity, Func<Product, double> size) => mip.AtMost(
                new Label(stem + Side, site, period),
                load.Select(shipment => new Term(shipment.Column, shipment.Unit.Quantity * size(scenario.Products[shipment.Unit.Product]))).Append(new Term(Trucks(site, period), -capacity)),
                0);
            Hold("weight_", Lanes[site].TruckCapacity, product => product.Weight);
            if (double.IsFinite(Lanes[site].TruckVolume))
            {
                Hold("volume_", Lanes[site].TruckVolume, product => product.Volume);
            }
        }
    }

    /// <summary>The units handled, by period.</summary>
    public ILookup<int, Term> Units() => Shipments.ToLookup(shipment => shipment.Unit.Period, shipment => new Term(shipment.Column, shipment.Unit.Quantity));
}
