using System.Collections.Immutable;
using Witp.Solver;

namespace Witp.Web.Plans;

/// <summary>A plan's loads by lane and period, without its products: small enough to search and page in memory.</summary>
public sealed record PlanLanes(ImmutableArray<LaneSchedule> Vendors, ImmutableArray<LaneSchedule> Stores)
{
    public static PlanLanes Of(Scenario scenario, Evaluation evaluation) => new(
        [.. scenario.InboundLanes.Select((lane, index) => LaneSchedule.Of(index, lane, evaluation.Inbound[index], []))],
        [.. scenario.OutboundLanes.Select((lane, index) => LaneSchedule.Of(index, lane, evaluation.Outbound[index], evaluation.StoreStock[index]))]);
}

/// <summary>One vendor's or store's lane. Its lists are by the period in which the warehouse handles a shipment.</summary>
public sealed record LaneSchedule
{
    /// <summary>The site's position among the scenario's vendors or stores.</summary>
    public int Index { get; init; }
    public required string Id { get; init; }
    public string? Name { get; init; }
    public bool IsInbound { get; init; }
    public int LeadTime { get; init; }

    /// <summary>Periods in which the lane cannot be used.</summary>
    public ImmutableArray<int> Closed { get; init; }
    public ImmutableArray<long> Units { get; init; }
    public ImmutableArray<int> Trucks { get; init; }

    /// <summary>The load in trucks, before rounding up.</summary>
    public ImmutableArray<float> Load { get; init; }
    public ImmutableArray<float> Weight { get; init; }

    /// <summary>Truck and weight costs together.</summary>
    public ImmutableArray<double> Freight { get; init; }

    /// <summary>A store's closing stock in units; empty for a vendor.</summary>
    public ImmutableArray<long> Stock { get; init; }
    public double PeakStockVolume { get; init; }
    public double? Space { get; init; }

    internal string Title => Name is { Length: > 0 } ? $"{Name} ({Id})" : Id;

    /// <summary>When the vendor sends, or the store receives, a period's shipment. It may lie in the cycle before or after.</summary>
    internal int SitePeriod(int period) => IsInbound ? period - LeadTime : period + LeadTime;

    internal bool Matches(string? search) => Title.Contains(search?.Trim() ?? "", StringComparison.OrdinalIgnoreCase);

    internal static LaneSchedule Of(int index, Lane lane, ImmutableArray<LaneLoad> loads, ImmutableArray<StockLevel> stock) => new()
    {
        Index = index,
        Id = lane.Site.Id,
        Name = lane.Site.Name,
        IsInbound = lane.Site is Vendor,
        LeadTime = lane.Site.LeadTime,
        Closed = [.. Enumerable.Range(0, loads.Length).Where(period => !lane.IsOpen(period))],
        Units = [.. loads.Select(load => load.Units)],
        Trucks = [.. loads.Select(load => load.Trucks)],
        Load = [.. loads.Select(load => (float)lane.Fill(load.Weight, load.Volume))],
        Weight = [.. loads.Select(load => (float)load.Weight)],
        Freight = [.. loads.Select((load, period) => Math.Round(load.Trucks * lane.TruckCost(period) + load.Weight * lane.Site.CostPerWeight, 2))],
        Stock = [.. stock.Select(level => level.Units)],
        PeakStockVolume = stock.Select(level => level.Volume).DefaultIfEmpty().Max(),
        Space = (lane.Site as Store)?.Space,
    };
}
