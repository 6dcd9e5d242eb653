using Witp.Solver.Paper;
using Witp.Solver.Tests.Analysis;

namespace Witp.Solver.Tests.Paper;

public class MoveTests
{
    // A truck takes 100 units. The cases with 140 are the examples of section 5.1.
    [Theory]
    [InlineData(true, 1, new[] { 30, 60, 0, 0 }, new[] { 90, 0, 0, 0 })]
    [InlineData(true, 0, new[] { 30, 60, 0, 0 }, new[] { 0, 60, 0, 30 })]
    [InlineData(true, 1, new[] { 0, 140, 0, 0 }, new[] { 70, 70, 0, 0 })]
    [InlineData(true, 1, new[] { 50, 140, 0, 0 }, new[] { 90, 100, 0, 0 })]
    [InlineData(false, 0, new[] { 30, 60, 0, 0 }, new[] { 0, 90, 0, 0 })]
    [InlineData(false, 3, new[] { 0, 0, 0, 140 }, new[] { 70, 0, 0, 70 })]
    [InlineData(false, 1, new[] { 0, 240, 50, 0 }, new[] { 0, 200, 90, 0 })]
    public void VendorsAdvanceAndStoresDelayAsThePaperSays(bool isInbound, int period, int[] before, int[] after)
    {
        var shift = new Shift(Shipping(isInbound, before));

        Assert.True(Moves.TryShift(shift, 0, period));
        shift.Echelon.Apply(shift);

        Assert.Equal(OneShop.Units(after).Rows, shift.Echelon.ToFlows().Rows);
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0, 100)]
    [InlineData(50, 200)]
    public void NothingAndFullTrucksStay(int first, int second) => Assert.False(Moves.TryShift(new Shift(Shipping(true, [first, second])), 0, 1));

    [Fact]
    public void ASwapExchangesTwoPeriods()
    {
        var shift = new Shift(Shipping(false, [10, 20, 130, 40]));

        Moves.Swap(shift, 0, 0, 2);
        shift.Echelon.Apply(shift);

        Assert.Equal([130, 20, 10, 40], shift.Echelon.Units);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(6)]
    public void IncrementalCostsAgreeWithTheEvaluator(int seed)
    {
        var scenario = RandomChain.Of(seed);
        var solution = InitialSolution.Build(scenario, countsLabor: true, () => false)!;
        var dice = new Dice(seed, 0);
        var applied = 0;
        for (var step = 0; step < 300; step++)
        {
            var shift = new Shift(dice.Chance(0.3) ? solution.Inbound : solution.Outbound);
            int lane = dice.Below(shift.Echelon.Lanes.Length), period = dice.Below(scenario.Periods);
            if (dice.Chance(0.3) || !Moves.TryShift(shift, lane, period))
            {
                Moves.Swap(shift, lane, period, (period + 1 + dice.Below(scenario.Periods - 1)) % scenario.Periods);
            }
            if (solution.ShippingChange(shift) is { } change)
            {
                var foretold = solution.ScoreAfter(shift, change);
                solution.Apply(shift, change);
                Assert.Equal(foretold, solution.Score);
                applied++;
            }
            if (step % 7 == 0)
            {
                (dice.Chance(0.5) ? (Action)solution.Keep : solution.Restore)();
            }

            var plan = Workforce.Staff(scenario, solution.Inbound.ToFlows(), solution.Outbound.ToFlows());
            Assert.Equal(plan is not null, solution.Score.IsFeasible);
            if (plan is not null)
            {
                var evaluation = Evaluator.Evaluate(scenario, plan);
                Assert.Empty(evaluation.Violations);
                Assert.Equal(evaluation.Costs.Total, solution.Score.Cost, 1e-6);
            }
        }
        Assert.InRange(applied, 100, 300);
    }

    private static Echelon Shipping(bool isInbound, int[] byPeriod)
    {
        var echelon = new Echelon(OneShop.Scenario, isInbound, _ => [0]);
        foreach (var (period, units) in byPeriod.Index())
        {
            echelon.Ship(0, 0, period, units);
        }
        return echelon;
    }
}
