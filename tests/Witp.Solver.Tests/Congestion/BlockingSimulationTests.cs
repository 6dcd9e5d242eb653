using Witp.Solver.Congestion;

namespace Witp.Solver.Tests.Congestion;

public sealed class BlockingSimulationTests
{
    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(3, 0.5)]
    [InlineData(10, 0.2)]
    [InlineData(20, 0.8)]
    public void TwoPickersInNarrowAislesKeepToTheClosedForm(int faces, double density)
    {
        var loop = new PickLoop { Faces = faces, Density = density };
        var exact = density * (1 - density) / ((faces - 1) * (1 + density) * (1 + density) - 2 * density * density);

        Assert.Equal(exact, new TwoPickerChain(loop).Blocking(), 1e-9);
        AssertNear(exact, BlockingSimulation.Estimate(loop, 2, stop: Stop));
    }

    [Theory]
    [InlineData(true, 3, 0)]
    [InlineData(true, 1, 0.5)]
    [InlineData(true, 4, 0.3)]
    [InlineData(false, 1, 0)]
    [InlineData(false, 3, 0)]
    [InlineData(false, 2, 0.4)]
    public void TwoPickersKeepToTheMarkovChain(bool narrow, int pickTime, double repeat)
    {
        var loop = new PickLoop { Narrow = narrow, Faces = 6, Density = 0.4, PickTime = pickTime, Repeat = repeat };

        AssertNear(new TwoPickerChain(loop).Blocking(), BlockingSimulation.Estimate(loop, 2, stop: Stop));
    }

    [Fact]
    public void MostIntervalsHoldTheTrueValue()
    {
        var loop = new PickLoop { Faces = 8 };
        var exact = new TwoPickerChain(loop).Blocking();

        var estimates = Enumerable.Range(1, 20).Select(seed => BlockingSimulation.Estimate(loop, 2, seed, Stop)).ToList();

        Assert.InRange(estimates.Count(estimate => estimate.Low <= exact && exact <= estimate.High), 17, 20);
        Assert.Equal(20, estimates.Distinct().Count());
        Assert.Equal(estimates[0], BlockingSimulation.Estimate(loop, 2, 1, Stop));
    }

    [Theory]
    [InlineData(true, 0)]
    [InlineData(true, 1)]
    [InlineData(false, 0)]
    public void PickersWhoAllKeepOnePaceNeverBlock(bool narrow, double density) =>
        Assert.Equal(0, BlockingSimulation.Estimate(new PickLoop { Narrow = narrow, Faces = 10, Density = density, PickTime = 2.5 }, 9, stop: Stop).Blocking);

    [Fact]
    public void CrowdsBlockMoreAndNarrowAislesMost()
    {
        var loop = new PickLoop { Faces = 10, Density = 0.2, PickTime = 20 };

        var narrow = BlockingSimulation.Curve(loop, 9, stop: Stop).ToList();
        var wide = BlockingSimulation.Estimate(loop with { Narrow = false }, 9, stop: Stop);

        Assert.Equal(Enumerable.Range(1, 9), narrow.Select(point => point.Pickers));
        Assert.All(narrow.Zip(narrow.Skip(1)), pair => Assert.True(pair.First.High < pair.Second.Low));
        Assert.InRange(wide.High, 0.01, narrow[^1].Low);
    }

    [Fact]
    public void SaturationIsWhereFurtherPickersAddLittleDespiteADip()
    {
        static BlockingEstimate[] Curve(params double[] throughput) => [.. throughput.Select((work, i) => new BlockingEstimate(i + 1, 1 - work / (i + 1), 0))];

        Assert.Equal(4, BlockingSimulation.Saturation(Curve(1, 1.9, 2, 2.8, 2.9, 2.7))?.Pickers);
        Assert.Null(BlockingSimulation.Saturation(Curve(1, 1.9, 2.5)));
    }

    [Fact]
    public void AFullLoopIsRefused() =>
        Assert.Contains("fewer pickers than pick faces", Assert.Throws<ArgumentException>(() => BlockingSimulation.Curve(new PickLoop { Faces = 30 }, 30, stop: Stop)).Message, StringComparison.Ordinal);

    // Twice the 95% margin leaves a chance of about one in 700; the cap on it keeps a vague estimate from passing.
    private static void AssertNear(double exact, BlockingEstimate estimate)
    {
        Assert.InRange(estimate.Margin, 0, 0.05 * exact);
        Assert.Equal(exact, estimate.Blocking, 2 * estimate.Margin);
    }
}
