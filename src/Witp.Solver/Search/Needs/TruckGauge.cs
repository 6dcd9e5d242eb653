namespace Witp.Solver;

/// <summary>Measures loads in trucks by weight or by volume alone, whichever fills a lane's trucks first over all its goods.</summary>
internal readonly record struct TruckGauge(double PerWeight, double PerVolume)
{
    public static TruckGauge For(Lane lane, double weight, double volume) =>
        weight / lane.TruckCapacity >= volume / lane.TruckVolume ? new(1 / lane.TruckCapacity, 0) : new(0, 1 / lane.TruckVolume);

    public double Fill(in Case item) => item.Weight * PerWeight + item.Volume * PerVolume;
}
