namespace Witp.Solver;

/// <summary>Writes a packing out as the shipment tables of a plan.</summary>
internal static class Shipments
{
    public static (FlowTable Inbound, FlowTable Outbound) Of(Problem problem, Packing packing)
    {
        var (network, surplus, periods) = (problem.Network, problem.Surplus, problem.Network.Periods);
        var (fromFirstVendor, fromOthers) = (new int[network.Cases.Length * periods], new List<Flow>());
        var toStore = new int[network.Cases.Length * periods];
        var cells = new List<int>();
        var outbound = new Flow[packing.Count];
        var rows = 0;
        void Ship(int need, int product, int due)
        {
            var item = network.Cases[product];
            for (var at = need; at >= 0; at = packing[at].Next > 0 ? packing[at].Next : -1)
            {
                var ((source, wait, lag), cases, _) = packing[at];
                if (cases == 0 || lag < 0)
                {
                    continue;
                }
                var period = network.Before(due, lag);
                if (toStore[product * periods + period] == 0)
                {
                    cells.Add(product * periods + period);
                }
                toStore[product * periods + period] += cases * item.Units;
                if (source == item.Vendor)
                {
                    fromFirstVendor[product * periods + network.Before(period, wait)] += cases * item.Units;
                }
                else if (source >= 0)
                {
                    fromOthers.Add(new Flow(source, product, network.Before(period, wait), cases * item.Units));
                }
            }
        }

        var surplusByStore = surplus.Index().ToLookup(chance => chance.Item.Store);
        for (var store = 0; store < network.Stores; store++)
        {
            for (var block = store * periods; block < (store + 1) * periods; block++)
            {
                for (var need = network.FirstNeed(block); need < network.FirstNeed(block + 1); need++)
                {
                    Ship(need, network.Needs[need].Product, block - store * periods);
                }
            }
            foreach (var (index, chance) in surplusByStore[store])
            {
                Ship(network.Needs.Length + index, chance.Need.Product, chance.Due);
            }
            cells.Sort();
            foreach (var cell in cells)
            {
                (outbound[rows++], toStore[cell]) = (new Flow(store, cell / periods, cell % periods, toStore[cell]), 0);
            }
            cells.Clear();
        }
        var inbound = Enumerable.Range(0, fromFirstVendor.Length).Where(cell => fromFirstVendor[cell] > 0)
            .Select(cell => new Flow(network.Cases[cell / periods].Vendor, cell / periods, cell % periods, fromFirstVendor[cell]));
        return (FlowTable.From(inbound.Concat(fromOthers)), FlowTable.Adopt(outbound, rows));
    }
}
