using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Witp.Solver;

/// <summary>
/// Costs by lag in one SIMD vector: element k is for handling goods k periods before they are due, and the last element is a
/// lower bound for that lag and all longer ones.
/// </summary>
internal static class LagCosts
{
    public const int Far = 7;

    public static Vector256<float> Lags => Vector256<float>.Indices;

    /// <summary>For each lag, the least cost at that lag or a longer one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> OrEarlier(Vector256<float> costs)
    {
        costs = Vector256.MinNative(costs, Vector256.Shuffle(costs, Vector256.Create(1, 2, 3, 4, 5, 6, 7, 7)));
        costs = Vector256.MinNative(costs, Vector256.Shuffle(costs, Vector256.Create(2, 3, 4, 5, 6, 7, 7, 7)));
        return Vector256.MinNative(costs, Vector256.Shuffle(costs, Vector256.Create(4, 5, 6, 7, 7, 7, 7, 7)));
    }

    /// <summary>The first lag from <paramref name="least"/> on that has the least cost, in every element.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> Cheapest(Vector256<float> costs, int least, out float cost)
    {
        var lowest = Vector256.ShuffleNative(OrEarlier(costs), Vector256.Create(least));
        cost = lowest.ToScalar();
        var lag = least + BitOperations.TrailingZeroCount((Vector256.Equals(costs, lowest).ExtractMostSignificantBits() | 1u << Far) >> least);
        return Vector256.ConvertToSingle(Vector256.Create(lag));
    }

    /// <summary>For each lag, the sum of the steps before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> Accumulate(Vector256<float> steps)
    {
        steps = Vector256.Shuffle(steps, Vector256.Create(8, 0, 1, 2, 3, 4, 5, 6));
        steps += Vector256.Shuffle(steps, Vector256.Create(8, 0, 1, 2, 3, 4, 5, 6));
        steps += Vector256.Shuffle(steps, Vector256.Create(8, 8, 0, 1, 2, 3, 4, 5));
        return steps + Vector256.Shuffle(steps, Vector256.Create(8, 8, 8, 8, 0, 1, 2, 3));
    }

    /// <summary>The amount at this lag, and 0 at the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> Only(Vector256<float> lag, float amount) => Vector256.Equals(Lags, lag) & Vector256.Create(amount);

    /// <summary>The amount at each shorter lag, and 0 at the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> Before(Vector256<float> lag, float amount) => Vector256.LessThan(Lags, lag) & Vector256.Create(amount);
}

/// <summary>By lag: the price of handling a unit (infinite where the lane is closed), and that of a truck's room.</summary>
internal readonly record struct LagPrices(Vector256<float> Unit, Vector256<float> Fill);
